import { createSseDecoder, type SseDecoder } from '../../src/sse/index.ts'
import type { Load } from '../subject/subject.ts'
import { createDriver, type Driver } from './drivers.ts'
import type { Target } from './exports.ts'
import { PLAIN_SHAPE, type Shape } from './shapes.ts'

type OnEvent = (event: unknown) => void

/** The reference parser behind the same kind of interface, so that a ratio does not charge one side for streams. */
export async function referenceDriver(given: Shape, { answer }: Load): Promise<Driver> {
  if (given.form === 'json') {
    const call = (await import('../../src/partial/parser.ts')).parsePartials as Target['call']
    const source = given.source === 'stream' ? 'stream' : 'iterable'
    return createDriver({ call, build: call }, { shape: { ...given, source } })
  }
  const { form } = given
  const dialects = answer && (await import('../../src/dialects/decode.ts'))
  const create = (onEvent: unknown): SseDecoder =>
    dialects ? dialects.createDecoder(answer.dialect, onEvent as OnEvent) : createSseDecoder(onEvent as OnEvent)

  async function* parse(body: unknown): AsyncGenerator<unknown> {
    const events: unknown[] = []
    const decoder = create((event: unknown) => events.push(event))
    for await (const read of body as ReadableStream<Uint8Array>) {
      decoder.push(read)
      for (const event of events.splice(0)) yield event
    }
  }

  if (form !== 'push') return createDriver({ call: parse, build: parse }, { shape: PLAIN_SHAPE })
  const shape: Shape = { form, chunks: 'bytes', output: 'callback', deferred: false }
  return createDriver({ call: create, build: create }, { shape })
}
