export type Body = ReadableStream<Uint8Array>

/** Stands in for `fetch`, so that no request leaves the process. */
export function answering(body: Body): () => Promise<Response> {
  return async () => new Response(body, { headers: { 'content-type': 'text/event-stream' } })
}

export const KEY = 'none'
export const MODEL = 'any'
export const PROMPT = 'Hello'
export const CHAT = { model: MODEL, messages: [{ role: 'user' as const, content: PROMPT }] }
