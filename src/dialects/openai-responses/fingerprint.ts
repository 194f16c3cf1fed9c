/** Enough of a text that came in pieces to know it again, so that a long answer need not be kept. */
export interface Fingerprint {
  length: number
  /** FNV-1a, over UTF-16 code units. */
  hash: number
}

const FNV_BASIS = 0x811c9dc5 | 0
const FNV_PRIME = 0x01000193

export function createFingerprint(): Fingerprint {
  return { length: 0, hash: FNV_BASIS }
}

export function extend(print: Fingerprint, piece: string): void {
  print.length += piece.length
  print.hash = hashed(print.hash, piece, piece.length)
}

export function isStartOf({ length, hash }: Fingerprint, text: string): boolean {
  return text.length >= length && hashed(FNV_BASIS, text, length) === hash
}

function hashed(before: number, text: string, length: number): number {
  let hash = before
  for (let at = 0; at < length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), FNV_PRIME)
  return hash
}
