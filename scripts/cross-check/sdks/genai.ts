import { type GenerateContentResponseUsageMetadata, GoogleGenAI } from '@google/genai'
import { answering, REQUEST, type Sdk } from './sdk.ts'

export const genai: Sdk = {
  name: '@google/genai',
  // It passes on finish reasons and errors as they come, and leaves their meaning to the caller.
  features: ['reasoning', 'tools', 'usage', 'signatures'],
  async read(body, reply) {
    const client = new GoogleGenAI({ apiKey: 'none', httpOptions: { fetch: answering(body) } })
    let counts: GenerateContentResponseUsageMetadata = {}
    reply.signatures = []
    for await (const chunk of await client.models.generateContentStream({ model: REQUEST.model, contents: 'Hello' })) {
      reply.text += quietly(() => chunk.text) ?? ''
      for (const { id, name = '', args = {} } of quietly(() => chunk.functionCalls) ?? []) {
        reply.toolCalls.push({ id, name, arguments: JSON.stringify(args) })
      }
      for (const { thought, text = '', thoughtSignature } of chunk.candidates?.[0]?.content?.parts ?? []) {
        if (thought) reply.reasoning += text
        if (thoughtSignature) reply.signatures.push(thoughtSignature)
      }
      counts = { ...counts, ...chunk.usageMetadata }
      const { promptTokenCount, candidatesTokenCount = 0, thoughtsTokenCount = 0 } = counts
      reply.usage = { inputTokens: promptTokenCount, outputTokens: candidatesTokenCount + thoughtsTokenCount }
    }
  },
}

/** The SDK's getters warn of each part that they skip. */
function quietly<Value>(get: () => Value): Value {
  const { warn } = console
  console.warn = () => {}
  try {
    return get()
  } finally {
    console.warn = warn
  }
}
