import type { Citation } from '../generated/message.ts'
import { withoutUndefined } from '../json.ts'
import type { EventOf } from './events.ts'

const LOW_SURROGATE = /[\uDC00-\uDFFF]/

/** Counts a pair once, also when its halves come in two pieces. */
export function codePointsIn(text: string): number {
  return LOW_SURROGATE.test(text) ? text.length - text.split(LOW_SURROGATE).length + 1 : text.length
}

/** Gives the citations offsets in code points, and the words of `answer` that those cover. */
export function placeCitations(events: EventOf<'citation'>[], answer: string): Citation[] {
  const characters = events.some(({ end }) => end !== undefined) ? Array.from(answer) : []
  const byteEnds = events.some(({ unit }) => unit === 'bytes') ? byteEndsOf(characters) : []
  return events.map(({ unit, url, title, text, source, ...offsets }) => {
    const [start, end] = [offsets.start, offsets.end].map((offset) =>
      unit === 'bytes' && offset !== undefined ? countUpTo(byteEnds, offset) : offset,
    )
    const covered = start === undefined || end === undefined ? '' : characters.slice(start, end).join('')
    return withoutUndefined({ url, title, text: text ?? (covered || undefined), start, end, source })
  })
}

function byteEndsOf(characters: string[]): number[] {
  let bytes = 0
  return characters.map((character) => {
    const code = character.codePointAt(0) ?? 0
    bytes += code < 0x80 ? 1 : code < 0x800 ? 2 : code < 0x10000 ? 3 : 4
    return bytes
  })
}

function countUpTo(ascending: number[], most: number): number {
  let [low, high] = [0, ascending.length]
  while (low < high) {
    const middle = (low + high) >> 1
    if ((ascending[middle] ?? 0) <= most) low = middle + 1
    else high = middle
  }
  return low
}
