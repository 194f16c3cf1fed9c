import { createGoogleGenerativeAI } from '@ai-sdk/google'
import { eventsOf } from './shared/ai-sdk.ts'
import { answering, type Body, KEY, MODEL } from './shared/offline.ts'

export default function parse(body: Body) {
  return eventsOf(createGoogleGenerativeAI({ apiKey: KEY, fetch: answering(body) })(MODEL))
}
