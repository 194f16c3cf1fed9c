import { createCohere } from '@ai-sdk/cohere'
import { eventsOf } from './shared/ai-sdk.ts'
import { answering, type Body, KEY, MODEL } from './shared/offline.ts'

export default function parse(body: Body) {
  return eventsOf(createCohere({ apiKey: KEY, fetch: answering(body) })(MODEL))
}
