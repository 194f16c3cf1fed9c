import type { Item } from '../subject/subject.ts'
import { capture, isObject } from './capture.ts'
import type { Sink } from './drivers.ts'
import type { Stop } from './guard.ts'
import { markProgress } from './heartbeat.ts'

export interface Recorder extends Sink {
  complained: boolean
}

/** A sink that passes on a copy of each value, and stops a parser that gives more than `limit` of them. */
export function createRecorder(limit: number, stop: Stop, onItem: (item: Item, value: unknown) => void): Recorder {
  let closed = false
  const recorder = {
    count: 0,
    complained: false,
    complain(): void {
      recorder.complained = true
    },
    close(): void {
      closed = true
    },
    give(value: unknown): void {
      if (++recorder.count > limit) {
        stop({ ending: 'flooded', detail: `gave output without end, and was stopped after ${limit} items` })
        throw new Error('The harness takes no more output.')
      }
      if (closed) return
      markProgress()
      // Some parsers give all of a read's events as one array.
      if (Array.isArray(value) && value.every(isObject)) for (const each of value) onItem(capture(each), each)
      else onItem(capture(value), value)
    },
  }
  return recorder
}

/** Far more than any parser gives for a stream of this many lines and reads. */
export function outputLimit(lines: number, reads: number): number {
  return 4 * (lines + reads) + 64
}
