import { bytesOfLoad, type Load, MARKER, SAMPLE_LIMIT_MS, type Sample } from '../subject/subject.ts'
import { captureVerbatim } from './capture.ts'
import { createDeadline } from './deadline.ts'
import type { Driver } from './drivers.ts'
import { guard, stopTrial } from './guard.ts'
import { markProgress } from './heartbeat.ts'
import { cutLoad } from './load-reads.ts'
import { createRecorder, outputLimit } from './recorder.ts'
import type { Feed } from './sources.ts'
import { startStopwatch } from './stopwatch.ts'
import { tallyFor } from './tallies.ts'

/** Times one fresh parser on one large stream. */
export async function timeSample(drive: Driver, load: Load): Promise<Sample> {
  if (load.json) return timeSnapshots(drive, load)
  const { bytes, reads } = cutLoad(load)
  const tally = tallyFor(load)
  const deadline = createDeadline(SAMPLE_LIMIT_MS, stopTrial)
  let index = 0
  const feed: Feed = {
    take() {
      markProgress()
      deadline.step()
      return index < reads.length ? reads[index++] : undefined
    },
  }
  const sink = createRecorder(limitFor(load, bytes), load.answer !== undefined, stopTrial, (value) => {
    deadline.step()
    tally.add(value)
  })
  const elapsed = startStopwatch()
  const end = await guard(() => drive(feed, sink))
  const milliseconds = elapsed()
  return { outcome: { items: [], ...end }, milliseconds, overdue: deadline.passed, ...tally.total() }
}

export function limitFor(load: Load, { length }: Uint8Array): number {
  const lines = load.answer ? length >> 1 : load.times * (load.unit.split('\n').length - 1)
  return outputLimit(lines, Math.ceil(length / load.readBytes))
}

/** Only the last snapshot is looked at, since copying each would make any parser seem quadratic. */
async function timeSnapshots(drive: Driver, load: Load): Promise<Sample> {
  const text = Buffer.from(bytesOfLoad(load)).toString()
  const pieces = text.match(new RegExp(`.{1,${load.readBytes}}`, 'gs')) ?? []
  const deadline = createDeadline(SAMPLE_LIMIT_MS, stopTrial)
  let index = 0
  let last: unknown
  function takeText(): string | undefined {
    markProgress()
    deadline.step()
    return pieces[index++]
  }
  const feed: Feed = { take: () => undefined, takeText, timed: true, schema: load.json?.schema }
  const sink = createRecorder(outputLimit(text.length, 0), true, stopTrial, (value) => {
    last = value
  })
  const elapsed = startStopwatch()
  const end = await guard(() => drive(feed, sink))
  const milliseconds = elapsed()
  const { kind, data } = captureVerbatim(last)
  const outcome = { items: [], ...end, ...(kind === 'error' && { ending: 'threw' as const, detail: data }) }
  return { outcome, milliseconds, overdue: deadline.passed, events: data.split(MARKER).length - 1, dataLength: 0 }
}
