export type PartialJsonProblem = 'malformed' | 'truncated' | 'too-deep' | 'mismatch'

/** Where the reading stands. Offsets count UTF-16 code units, as string indexes do. */
export interface Cursor {
  /** The offset of the piece that is being read. */
  base: number
  line: number
  lineStart: number
}

export class PartialJsonError extends SyntaxError {
  override readonly name = 'PartialJsonError'
  readonly code: PartialJsonProblem
  /** From 0, in the text of all pieces together. */
  readonly offset: number
  /** Both from 1. */
  readonly line: number
  readonly column: number

  constructor(code: PartialJsonProblem, cause: string, at: Pick<PartialJsonError, 'offset' | 'line' | 'column'>) {
    super(`${cause} at line ${at.line}, column ${at.column} (offset ${at.offset}).`)
    this.code = code
    this.offset = at.offset
    this.line = at.line
    this.column = at.column
  }
}

export function errorAt(cursor: Cursor, index: number, code: PartialJsonProblem, cause: string): PartialJsonError {
  const offset = cursor.base + index
  return new PartialJsonError(code, cause, { offset, line: cursor.line, column: offset - cursor.lineStart + 1 })
}

export function passLineFeed(cursor: Cursor, index: number): void {
  cursor.line++
  cursor.lineStart = cursor.base + index + 1
}
