import Anthropic from '@anthropic-ai/sdk'
import { GoogleGenAI } from '@google/genai'
import { CohereClientV2 } from 'cohere-ai'
import OpenAI from 'openai'
import { REQUEST } from './sdk.ts'

const openai = (baseURL: string): OpenAI => new OpenAI({ apiKey: 'none', baseURL })

/** Each vendor's SDK with a key, its base URL, and nothing else changed. They give the pieces of the answer. */
export const textFrom = {
  async *'openai-chat'(url: string): AsyncGenerator<string> {
    for await (const { choices } of await openai(url).chat.completions.create({ ...REQUEST, stream: true }))
      yield choices[0]?.delta.content ?? ''
  },
  async *'openai-responses'(url: string): AsyncGenerator<string> {
    for await (const event of await openai(url).responses.create({
      model: REQUEST.model,
      input: 'Hello',
      stream: true,
    }))
      if (event.type === 'response.output_text.delta') yield event.delta
  },
  async *anthropic(baseURL: string): AsyncGenerator<string> {
    const client = new Anthropic({ apiKey: 'none', baseURL })
    for await (const event of await client.messages.create({ ...REQUEST, max_tokens: 1, stream: true }))
      if (event.type === 'content_block_delta' && event.delta.type === 'text_delta') yield event.delta.text
  },
  async *gemini(baseUrl: string): AsyncGenerator<string> {
    const client = new GoogleGenAI({ apiKey: 'none', httpOptions: { baseUrl } })
    for await (const chunk of await client.models.generateContentStream({ model: REQUEST.model, contents: 'Hello' }))
      yield chunk.text ?? ''
  },
  async *cohere(baseUrl: string): AsyncGenerator<string> {
    for await (const event of await new CohereClientV2({ token: 'none', baseUrl }).chatStream(REQUEST))
      if (event.type === 'content-delta') yield event.delta?.message?.content?.text ?? ''
  },
}
