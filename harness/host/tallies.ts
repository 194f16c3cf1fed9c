import { type Load, MARKER, type Sample } from '../subject/subject.ts'
import { capture, captureVerbatim, isObject } from './capture.ts'
import { markProgress } from './heartbeat.ts'

type Counts = Pick<Sample, 'events' | 'dataLength'>

/** Counts a sample's output. Whatever would take longer than parsing did is put off until the clock has stopped. */
export interface Tally {
  add(value: unknown): void
  total(): Counts
}

export function tallyFor({ answer, times }: Load): Tally {
  return answer ? tallyOfMarkers(2 * times + 2) : tallyOfEvents()
}

function tallyOfEvents(): Tally {
  const counts = { events: 0, dataLength: 0 }
  const later: unknown[] = []

  function count(data: string): void {
    counts.events++
    counts.dataLength += data.length
  }

  return {
    add(value) {
      if (typeof value === 'string') count(value)
      else if (!isObject(value) || ArrayBuffer.isView(value)) later.push(value)
      else if (typeof value.data === 'string' && isEventType(value.type)) count(value.data)
      // A parser may fill the same object again.
      else if (value.type !== 'comment') later.push(value.data === undefined ? value : { ...value, data: value.data })
    },
    total() {
      for (const value of later.splice(0)) {
        markProgress()
        const { kind, data } = capture(value)
        if (kind !== 'retry' && kind !== 'comment') count(data)
      }
      return counts
    },
  }
}

function isEventType(type: unknown): boolean {
  return type === undefined || (type !== 'comment' && type !== 'retry' && type !== 'reconnect-interval')
}

function tallyOfMarkers(enough: number): Tally {
  const values: unknown[] = []
  return {
    add: (value) => void values.push(value),
    total: () => ({ events: markersIn(values, enough), dataLength: 0 }),
  }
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
