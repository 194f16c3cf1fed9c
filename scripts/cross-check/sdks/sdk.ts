import type { Meaning } from '../../../harness/suites/dialect/meaning.ts'
import type { Feature } from '../../../src/generated/case.ts'

export type Body = ReadableStream<Uint8Array>

export interface Sdk {
  name: string
  /** What it reports besides the text. */
  features: Feature[]
  /** Fills in the reply as far as the SDK gets, and throws if the SDK does. */
  read(body: Body, reply: Meaning): Promise<void>
}

/** Stands in for `fetch`, so that no request leaves the process. */
export function answering(body: Body): () => Promise<Response> {
  return async () => new Response(body, { headers: { 'content-type': 'text/event-stream' } })
}

export const REQUEST = { model: 'any', messages: [{ role: 'user' as const, content: 'Hello' }] }
