import Anthropic from '@anthropic-ai/sdk'
import { answering, type Body, CHAT, KEY } from './shared/offline.ts'

export default function parse(body: Body) {
  const client = new Anthropic({ apiKey: KEY, fetch: answering(body), maxRetries: 0, openTelemetry: false })
  return client.messages.create({ ...CHAT, max_tokens: 1, stream: true })
}
