import OpenAI from 'openai'
import { answering, type Body, CHAT, KEY, MODEL, PROMPT } from './shared/offline.ts'

const client = (body: Body): OpenAI => new OpenAI({ apiKey: KEY, fetch: answering(body), maxRetries: 0 })

export const chat = (body: Body) => client(body).chat.completions.create({ ...CHAT, stream: true })
export const chatHelper = (body: Body) => client(body).chat.completions.stream(CHAT)
export const responses = (body: Body) => client(body).responses.create({ model: MODEL, input: PROMPT, stream: true })
export const responsesHelper = (body: Body) => client(body).responses.stream({ model: MODEL, input: PROMPT })
