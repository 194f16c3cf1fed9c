import { ChatOpenAI } from '@langchain/openai'
import { eventsOf } from './shared/langchain.ts'
import { answering, type Body, KEY, MODEL } from './shared/offline.ts'

function parse(body: Body, useResponsesApi: boolean) {
  const configuration = { fetch: answering(body) }
  return eventsOf(new ChatOpenAI({ model: MODEL, apiKey: KEY, maxRetries: 0, configuration, useResponsesApi }))
}

export const chat = (body: Body) => parse(body, false)
export const responses = (body: Body) => parse(body, true)
