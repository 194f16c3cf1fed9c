import { BraintrustStream } from 'braintrust'
import type { Body, Sdk } from './sdk.ts'

export default function parse(body: Body): BraintrustStream {
  return new BraintrustStream(body)
}

export const braintrust: Sdk = {
  name: 'braintrust',
  features: ['reasoning', 'tools', 'errors'],
  async read(body, reply) {
    for await (const chunk of parse(body)) {
      if (chunk.type === 'text_delta') reply.text += chunk.data
      if (chunk.type === 'reasoning_delta') reply.reasoning += chunk.data
      if (chunk.type === 'error') reply.error ??= { message: chunk.data }
      if (chunk.type === 'json_delta') {
        reply.toolCalls = [{ name: '', arguments: (reply.toolCalls[0]?.arguments ?? '') + chunk.data }]
      }
    }
  },
}

/** The one value that the SDK makes of a stream: its JSON if it has any, or else its text. */
export function finalValue(body: Body): Promise<unknown> {
  return parse(body).finalValue()
}
