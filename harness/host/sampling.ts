import { createSseDecoder, type SseEvent } from '../../src/sse/index.ts'
import { bytesOfLoad, type Gauge, type Load, type Sample } from '../subject/subject.ts'
import { createDriver, type Driver } from './drivers.ts'
import { guard } from './guard.ts'
import { markProgress } from './heartbeat.ts'
import { createRecorder, outputLimit } from './recorder.ts'
import { PLAIN_SHAPE, type Shape } from './shapes.ts'
import type { Feed } from './sources.ts'

/** Times or weighs one fresh parser on one large stream. */
export async function takeSample(drive: Driver, load: Load, gauge: Gauge): Promise<Sample> {
  const bytes = bytesOfLoad(load)
  const readCount = Math.ceil(bytes.length / load.readBytes)
  const readAt = (index: number): Uint8Array => bytes.slice(index * load.readBytes, (index + 1) * load.readBytes)
  // Timed reads are cut beforehand. Weighed ones are not, so that only the parser can keep them alive.
  const reads = gauge === 'memory' ? [] : Array.from({ length: readCount }, (_, index) => readAt(index))

  const counts = { events: 0, dataLength: 0 }
  const weighAt = gauge === 'memory' ? [0, 1, 2, 3].map((third) => Math.floor(((readCount - 1) * third) / 3)) : []
  const weights: number[] = []
  let index = 0
  const feed: Feed = {
    take() {
      markProgress()
      if (index === readCount) return undefined
      // Output that is still queued is not hoarded, so a parser that lags behind its reads is not weighed.
      const keepsUp = counts.events >= (load.times * (index - 1)) / readCount / 1.1
      if (index === weighAt[weights.length] && keepsUp) weights.push(heldBytes())
      return reads[index++] ?? readAt(index - 1)
    },
  }

  const started = performance.now()
  const end = await guard((stop) => {
    const lines = load.times * (load.unit.split('\n').length - 1)
    const recorder = createRecorder(outputLimit(lines, readCount), stop, ({ kind, data }) => {
      if (kind === 'retry' || kind === 'comment') return
      counts.events++
      counts.dataLength += data.length
    })
    return drive(feed, recorder)
  })
  return {
    outcome: { items: [], ...end },
    milliseconds: performance.now() - started,
    ...counts,
    retainedBytes: weights.length === weighAt.length ? steadyGrowth(weights) : undefined,
  }
}

/** Goes by the median stretch, since the engine may compile code, or let go of an earlier parser, during any one. */
function steadyGrowth(weights: number[]): number {
  const growths = weights.slice(1).map((weight, index) => weight - (weights[index] ?? 0))
  return Math.max(0, growths.toSorted((a, b) => a - b)[growths.length >> 1] ?? 0) * growths.length
}

/** The reference parser behind the same kind of interface, so that a ratio does not charge one side for streams. */
export function referenceDriver({ form }: Shape): Driver {
  if (form !== 'push') return createDriver({ call: referenceStream, build: referenceStream }, PLAIN_SHAPE, false)
  const build = (onEvent: unknown): unknown => createSseDecoder(onEvent as (event: SseEvent) => void)
  return createDriver({ call: build, build }, { form, chunks: 'bytes', output: 'callback', deferred: false }, false)
}

async function* referenceStream(body: unknown): AsyncGenerator<SseEvent> {
  const events: SseEvent[] = []
  const decoder = createSseDecoder((event) => events.push(event))
  for await (const read of body as ReadableStream<Uint8Array>) {
    decoder.push(read)
    for (const event of events.splice(0)) yield event
  }
}

function heldBytes(): number {
  // Buffers that one collection frees are subtracted only once the next begins.
  globalThis.gc?.()
  globalThis.gc?.()
  const { heapUsed, external } = process.memoryUsage()
  return heapUsed + external
}
