import { createAnthropic } from '@ai-sdk/anthropic'
import { eventsOf } from './shared/ai-sdk.ts'
import { answering, type Body, KEY, MODEL } from './shared/offline.ts'

export default function parse(body: Body) {
  return eventsOf(createAnthropic({ apiKey: KEY, fetch: answering(body) })(MODEL))
}
