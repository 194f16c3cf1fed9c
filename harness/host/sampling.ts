import { bytesOfLoad, type Gauge, type Load, MARKER, type Sample } from '../subject/subject.ts'
import { capture, captureVerbatim } from './capture.ts'
import type { Driver } from './drivers.ts'
import { guard } from './guard.ts'
import { markProgress } from './heartbeat.ts'
import { createRecorder, outputLimit } from './recorder.ts'
import type { Feed } from './sources.ts'
import { startStopwatch } from './stopwatch.ts'

/** Times or weighs one fresh parser on one large stream. */
export async function takeSample(drive: Driver, load: Load, gauge: Gauge): Promise<Sample> {
  if (load.json) return timeSnapshots(drive, load)
  const bytes = bytesOfLoad(load)
  const readCount = Math.ceil(bytes.length / load.readBytes)
  const readAt = (index: number): Uint8Array => bytes.slice(index * load.readBytes, (index + 1) * load.readBytes)
  // Timed reads are cut beforehand. Weighed ones are not, so that only the parser can keep them alive.
  const reads = gauge === 'memory' ? [] : Array.from({ length: readCount }, (_, index) => readAt(index))

  const counts = { events: 0, dataLength: 0 }
  const weighAt =
    gauge === 'memory' && globalThis.gc ? [0, 1, 2, 3].map((third) => Math.floor(((readCount - 1) * third) / 3)) : []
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

  function count(value: unknown): void {
    const { kind, data } = capture(value)
    if (kind === 'retry' || kind === 'comment') return
    counts.events++
    counts.dataLength += data.length
  }

  // Copying a dialect's objects takes longer than parsing them, so they are looked at once the clock has stopped.
  const values: unknown[] = []
  const lines = load.answer ? bytes.length >> 1 : load.times * (load.unit.split('\n').length - 1)
  const limit = outputLimit(lines, readCount)
  const elapsed = startStopwatch()
  const end = await guard((stop) =>
    drive(
      feed,
      createRecorder(limit, load.answer !== undefined, stop, load.answer ? (value) => values.push(value) : count),
    ),
  )
  const milliseconds = elapsed()
  if (load.answer) counts.events = markersIn(values, 2 * load.times)
  return {
    outcome: { items: [], ...end },
    milliseconds,
    ...counts,
    retainedBytes: weights.length > 0 && weights.length === weighAt.length ? steadyGrowth(weights) : undefined,
  }
}

/** Only the last snapshot is looked at, since copying each would make any parser seem quadratic. */
async function timeSnapshots(drive: Driver, load: Load): Promise<Sample> {
  const text = Buffer.from(bytesOfLoad(load)).toString()
  const pieces = text.match(new RegExp(`.{1,${load.readBytes}}`, 'gs')) ?? []
  let index = 0
  let last: unknown
  function takeText(): string | undefined {
    markProgress()
    return pieces[index++]
  }
  const feed: Feed = { take: () => undefined, takeText, timed: true, schema: load.json?.schema }
  const keep = (value: unknown): void => {
    last = value
  }
  const elapsed = startStopwatch()
  const end = await guard((stop) => drive(feed, createRecorder(outputLimit(text.length, 0), true, stop, keep)))
  const milliseconds = elapsed()
  const { kind, data } = captureVerbatim(last)
  const outcome = { items: [], ...end, ...(kind === 'error' && { ending: 'threw' as const, detail: data }) }
  return { outcome, milliseconds, events: data.split(MARKER).length - 1, dataLength: 0 }
}

/** From the last value back, and no further than need be, since each may hold all the text so far. */
export function markersIn(values: unknown[], enough: number): number {
  let markers = 0
  for (let index = values.length - 1; index >= 0 && markers <= enough; index--) {
    markProgress()
    markers += captureVerbatim(values[index]).data.split(MARKER).length - 1
  }
  return markers
}

/** Goes by the median stretch, since the engine may compile code, or let go of an earlier parser, during any one. */
function steadyGrowth(weights: number[]): number {
  const growths = weights.slice(1).map((weight, index) => weight - (weights[index] ?? 0))
  return Math.max(0, growths.toSorted((a, b) => a - b)[growths.length >> 1] ?? 0) * growths.length
}

function heldBytes(): number {
  // Buffers that one collection frees are subtracted only once the next begins.
  globalThis.gc?.()
  globalThis.gc?.()
  const { heapUsed, external } = process.memoryUsage()
  return heapUsed + external
}
