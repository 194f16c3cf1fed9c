import { CohereClientV2 } from 'cohere-ai'
import { answering, type Body, CHAT, KEY } from './shared/offline.ts'

export default function parse(body: Body) {
  return new CohereClientV2({ token: KEY, fetch: answering(body) }).chatStream(CHAT, { maxRetries: 0 })
}
