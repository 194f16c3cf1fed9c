import { createDecoder } from '../dialects/decode.ts'
import type { Case } from './cases.ts'

/** The pieces of JSON in a case of `partial-json` or `semantic`, which is a unified stream with one tool call. */
export function piecesOf({ bytes }: Pick<Case, 'bytes'>): string[] {
  const pieces: string[] = []
  const decoder = createDecoder('unified', (event) => {
    if (event.type === 'json_delta') pieces.push(event.json)
  })
  decoder.push(bytes)
  return pieces
}
