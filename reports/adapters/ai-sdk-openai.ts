import { createOpenAI } from '@ai-sdk/openai'
import { eventsOf } from './shared/ai-sdk.ts'
import { answering, type Body, KEY, MODEL } from './shared/offline.ts'

const provider = (body: Body) => createOpenAI({ apiKey: KEY, fetch: answering(body) })

export const chat = (body: Body) => eventsOf(provider(body).chat(MODEL))
export const responses = (body: Body) => eventsOf(provider(body).responses(MODEL))
