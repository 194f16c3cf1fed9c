import type { UnifiedEvent } from '../generated/unified.ts'
import type { SseDecoder } from '../sse/decoder.ts'
import { flatten } from './flatten.ts'
import { createFrameReader } from './frame-reader.ts'
import { createFrameDecoder } from './framer.ts'
import { dialectNamed } from './index.ts'
import type { DialectName } from './names.ts'

export interface DecodeOptions {
  /** The cap on one event of the stream. Default 64 MiB. */
  maxEventBytes?: number
}

export interface ByteSource {
  getReader(): {
    read(): Promise<{ done: boolean; value?: Uint8Array | undefined }>
    cancel(): Promise<void>
  }
}

export type Body =
  | ByteSource
  | AsyncIterable<Uint8Array>
  | Iterable<Uint8Array>
  | Uint8Array
  | string
  | { body: ByteSource | null; ok?: boolean; status?: number }

/** `end()` gives the `done` event, unless the stream's terminal signal already has. */
export function createDecoder(
  dialect: DialectName,
  onEvent: (event: UnifiedEvent) => void,
  { maxEventBytes }: DecodeOptions = {},
): SseDecoder {
  if (typeof onEvent !== 'function') throw new TypeError('createDecoder takes a function to call with each event.')
  const reader = createFrameReader(dialectNamed(dialect), onEvent)
  return createFrameDecoder(dialectNamed(dialect), reader.read, { maxEventBytes, onEnd: reader.end })
}

/** The last event is always `done`. The body is cancelled then, or when the caller leaves the loop. */
export function decode(dialect: DialectName, body: Body, options?: DecodeOptions): AsyncGenerator<UnifiedEvent, void> {
  let events: UnifiedEvent[] = []
  // Made out here, so that a wrong argument throws at the call and not at the first event.
  const decoder = createDecoder(dialect, (event) => events.push(event), options)
  const reads = readsOf(body)

  async function* batches(): AsyncGenerator<UnifiedEvent[], void> {
    for await (const read of reads) {
      let failure: { error: unknown } | undefined
      try {
        decoder.push(read)
      } catch (error) {
        failure = { error }
      }
      if (events.length > 0) {
        yield events
        if (events.at(-1)?.type === 'done') return
        events = []
      }
      if (failure) throw failure.error
    }
    decoder.end()
    yield events
  }
  return flatten(batches())
}

function readsOf(body: Body): AsyncIterable<Uint8Array> | Iterable<Uint8Array> {
  if (typeof body === 'string') return [new TextEncoder().encode(body)]
  if (ArrayBuffer.isView(body)) return [body]
  if (typeof body === 'object' && body !== null) {
    if ('getReader' in body) return readsOfStream(body)
    if (Symbol.asyncIterator in body || Symbol.iterator in body) return body
    if (body.ok === false) throw new Error(`The response has the status ${body.status}, so its body is no stream.`)
    if (body.body !== undefined) return body.body ? readsOf(body.body) : []
  }
  throw new TypeError('decode takes a Response, a stream or iterable of Uint8Array, a Uint8Array or a string.')
}

/** Not every browser can iterate a ReadableStream. */
async function* readsOfStream(stream: ByteSource): AsyncGenerator<Uint8Array> {
  const reader = stream.getReader()
  try {
    for (let read = await reader.read(); !read.done; read = await reader.read()) yield read.value as Uint8Array
  } finally {
    // Not awaited: cancelling one branch of a tee settles only once the other has ended.
    reader.cancel().catch(() => {})
  }
}
