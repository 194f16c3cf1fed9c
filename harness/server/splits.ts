import { blocksOf, endsOfGroups, isBlank, readLayout } from '../framing/lines.ts'
import type { Delivery } from './delivery.ts'

/** The stream's writes. They are views, made as they are needed, so a stream costs no memory of its own. */
export async function piecesOf(
  bytes: Uint8Array,
  delivery: Delivery,
  length = bytes.length,
): Promise<Iterable<Uint8Array>> {
  return between(bytes.subarray(0, length), await cutsOf(bytes, delivery))
}

async function cutsOf(bytes: Uint8Array, { split = 'events', cuts, seed = 1 }: Delivery): Promise<Iterable<number>> {
  if (cuts || split === 'whole') return cuts ?? []
  if (split === 'events' || split === 'lines') return endsOf(bytes)[split]
  if (split !== 'random') return multiplesOf(split === 'bytes' ? 1 : split)
  const { applyCutPlans, drawCutPlans } = await import('../framing/random-cuts.ts')
  return applyCutPlans(bytes, [drawCutPlans(seed, RANDOM_PLANS).flat()]).flat()
}

/** One plan alone often has very few cuts. */
const RANDOM_PLANS = 4

const known = new WeakMap<Uint8Array, Record<'events' | 'lines', number[]>>()

function endsOf(bytes: Uint8Array): Record<'events' | 'lines', number[]> {
  const found = known.get(bytes)
  if (found) return found
  const { bom, lines } = readLayout(bytes)
  const ofLines = endsOfGroups(
    lines.map((line) => [line]),
    bom,
  )
  // A stream without blank lines, such as Brain's, has an event in each line.
  const made = { events: lines.some(isBlank) ? endsOfGroups(blocksOf(lines), bom) : ofLines, lines: ofLines }
  known.set(bytes, made)
  return made
}

function* multiplesOf(size: number): Generator<number> {
  for (let cut = size; ; cut += size) yield cut
}

function* between(bytes: Uint8Array, cuts: Iterable<number>): Generator<Uint8Array> {
  let start = 0
  for (const cut of cuts) {
    if (cut >= bytes.length) break
    if (cut > start) yield bytes.subarray(start, cut)
    start = cut
  }
  if (start < bytes.length) yield bytes.subarray(start)
}
