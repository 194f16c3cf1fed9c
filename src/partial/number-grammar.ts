// The grammar of a JSON number, one character at a time.

export const NUMBER_START = 0
const MINUS = 1
const POINT = 2
const EXPONENT_MARK = 3
const EXPONENT_SIGN = 4
// A number may end in any of the rest.
const ZERO = 5
const INTEGER = 6
const FRACTION = 7
const EXPONENT = 8

export const NOT_IN_NUMBER = -1

export function canEndNumber(part: number): boolean {
  return part >= ZERO
}

export function nextNumberPart(part: number, code: number): number {
  if (code >= 0x30 && code <= 0x39) {
    if (part === NUMBER_START || part === MINUS) return code === 0x30 ? ZERO : INTEGER
    if (part === ZERO) return NOT_IN_NUMBER
    if (part === INTEGER) return INTEGER
    return part === POINT || part === FRACTION ? FRACTION : EXPONENT
  }
  if (code === 0x2e) return part === ZERO || part === INTEGER ? POINT : NOT_IN_NUMBER
  if (code === 0x45 || code === 0x65) return canEndNumber(part) && part !== EXPONENT ? EXPONENT_MARK : NOT_IN_NUMBER
  if (code === 0x2d && part === NUMBER_START) return MINUS
  return (code === 0x2b || code === 0x2d) && part === EXPONENT_MARK ? EXPONENT_SIGN : NOT_IN_NUMBER
}
