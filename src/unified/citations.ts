import type { Citation } from '../generated/message.ts'
import { withoutUndefined } from '../json.ts'
import type { EventOf } from './events.ts'

const SURROGATE_BITS = 0xfc00
const LOW_SURROGATE = 0xdc00

/** Counts a pair once, also when its halves come in two pieces. */
export function codePointsIn(text: string): number {
  let count = text.length
  for (let at = 0; at < text.length; at++) if ((text.charCodeAt(at) & SURROGATE_BITS) === LOW_SURROGATE) count--
  return count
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
