import { blocksOf, endsOfGroups, isBlank, readLayout } from './lines.ts'
import { everyCut } from './places.ts'

/** What each read holds; a number is a size in bytes. */
export type RegularSplit = 'whole' | 'events' | 'lines' | 'bytes' | number

export function regularCuts(bytes: Uint8Array, split: RegularSplit): number[] {
  if (split === 'whole') return []
  if (split !== 'events' && split !== 'lines') return everyCut(bytes, split === 'bytes' ? 1 : split)
  const { bom, lines } = readLayout(bytes)
  // A stream without blank lines, such as Brain's, has an event in each line.
  const groups = split === 'events' && lines.some(isBlank) ? blocksOf(lines) : lines.map((line) => [line])
  return endsOfGroups(groups, bom).filter((cut) => cut < bytes.length)
}
