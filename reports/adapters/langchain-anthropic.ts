import { ChatAnthropic } from '@langchain/anthropic'
import { eventsOf } from './shared/langchain.ts'
import { answering, type Body, KEY, MODEL } from './shared/offline.ts'

export default function parse(body: Body) {
  const clientOptions = { fetch: answering(body), openTelemetry: false as const }
  return eventsOf(new ChatAnthropic({ model: MODEL, apiKey: KEY, maxRetries: 0, clientOptions }))
}
