export const LF = 0x0a
export const CR = 0x0d
export const COLON = 0x3a

/** Where a read ends: in a line's text, between CR and LF, in a character, in or before a BOM, or between lines. */
export type Place = 'line' | 'crlf' | 'character' | 'bom' | 'boundary'

export function placeOf(bytes: Uint8Array, cut: number): Place {
  const startsBom = (at: number): boolean => bytes[at] === 0xef && bytes[at + 1] === 0xbb && bytes[at + 2] === 0xbf
  if (startsBom(cut) || (cut <= 3 && startsBom(0))) return 'bom'
  if (isContinuation(bytes[cut])) return 'character'
  const before = bytes[cut - 1]
  if (before === CR && bytes[cut] === LF) return 'crlf'
  return before === CR || before === LF ? 'boundary' : 'line'
}

export function isContinuation(byte: number | undefined): boolean {
  return byte !== undefined && (byte & 0xc0) === 0x80
}

export function everyCut({ length }: { length: number }, step = 1): number[] {
  const cuts: number[] = []
  for (let cut = step; cut < length; cut += step) cuts.push(cut)
  return cuts
}

export function readsOf({ bytes, cuts }: { bytes: Uint8Array; cuts: readonly number[] }): Uint8Array[] {
  return [0, ...cuts].map((start, index) => bytes.subarray(start, cuts[index] ?? bytes.length))
}
