import { GoogleGenAI } from '@google/genai'
import { answering, type Body, KEY, MODEL, PROMPT } from './shared/offline.ts'

export default function parse(body: Body) {
  const client = new GoogleGenAI({ apiKey: KEY, httpOptions: { fetch: answering(body) } })
  return client.models.generateContentStream({ model: MODEL, contents: PROMPT })
}
