import { type Builder, type Kind, Mismatch, type Scalar } from './builder.ts'
import { type Cursor, errorAt, type PartialJsonError, passLineFeed } from './error.ts'
import { canEndNumber, NOT_IN_NUMBER, NUMBER_START, nextNumberPart } from './number-grammar.ts'

// What the next character may be. Blanks may come before any up to AFTER_MEMBER.
const VALUE = 0
const FIRST_ELEMENT = 1
const KEY = 2
const FIRST_KEY = 3
const COLON = 4
const AFTER_MEMBER = 5
const STRING = 6
const ESCAPE = 7
const HEX_DIGIT = 8
const NUMBER = 9
const LITERAL = 10
const FINISHED = 11

const QUOTE = 0x22
const BACKSLASH = 0x5c
const LF = 0x0a
const ESCAPES: Record<string, string> = { '"': '"', '\\': '\\', '/': '/', b: '\b', f: '\f', n: '\n', r: '\r', t: '\t' }
const LITERALS: Record<string, boolean | null> = { t: true, f: false, n: null }

export function isBlank(code: number): boolean {
  return code === 0x20 || code === LF || code === 0x0d || code === 0x09
}

/** Reads one JSON document in pieces, each character once, and tells a builder what it finds. */
export class Tokenizer {
  /** Enough has been read to tell the text from prose that happens to hold a bracket. */
  looksLikeJson = false
  private state = VALUE
  private readonly closers: string[] = []
  private index = 0
  /** The number or string so far. */
  private token = ''
  /** The part of a string that this piece added, or a high surrogate that waits for its other half. */
  private unshown = ''
  private inKey = false
  /** How far a number, a literal or a \u escape has come. */
  private part = 0
  private codeUnit = 0
  private literal: Scalar = null
  private readonly builder: Builder
  private readonly cursor: Cursor
  private readonly maxDepth: number

  constructor(builder: Builder, cursor: Cursor, maxDepth: number) {
    this.builder = builder
    this.cursor = cursor
    this.maxDepth = maxDepth
  }

  get finished(): boolean {
    return this.state === FINISHED
  }

  /** Reads to the end of the piece or of the document, and returns the index at which it stopped. */
  read(text: string, from: number): number {
    this.index = from
    try {
      while (this.index < text.length && this.state !== FINISHED) {
        if (this.state <= AFTER_MEMBER) this.readBetweenTokens(text)
        else if (this.state === STRING) this.readString(text)
        else if (this.state === NUMBER) this.readNumber(text)
        else if (this.state === LITERAL) this.readLiteral(text)
        else this.readEscape(text)
      }
    } catch (error) {
      throw this.placed(error)
    } finally {
      if (this.unshown !== '' && !this.inKey) this.showString()
    }
    return this.index
  }

  /** Only here does a number that is the whole document end. */
  end(): void {
    this.index = 0
    try {
      if (this.state === NUMBER && this.closers.length === 0 && canEndNumber(this.part)) this.close(Number(this.token))
    } catch (error) {
      throw this.placed(error)
    }
    if (!this.finished) throw errorAt(this.cursor, 0, 'truncated', `Expected ${this.expectation()}, but the text ends`)
  }

  private readBetweenTokens(text: string): void {
    const code = text.charCodeAt(this.index)
    if (isBlank(code)) {
      if (code === LF) passLineFeed(this.cursor, this.index)
      this.index++
      return
    }
    const { state } = this
    const character = text[this.index]
    const closer = this.closers[this.closers.length - 1]
    if (character === closer && (state === AFTER_MEMBER || state === FIRST_KEY || state === FIRST_ELEMENT)) {
      this.closers.pop()
      this.close()
    } else if (state <= FIRST_ELEMENT) {
      this.openValue(text, code)
      return
    } else if (state <= FIRST_KEY && code === QUOTE) {
      this.inKey = true
      this.state = STRING
    } else if (state === COLON ? character === ':' : state === AFTER_MEMBER && character === ',') {
      this.looksLikeJson = true
      this.state = state === AFTER_MEMBER && closer === '}' ? KEY : VALUE
    } else throw this.unexpected(text)
    this.index++
  }

  private openValue(text: string, code: number): void {
    const character = text[this.index] as string
    if (code === QUOTE) {
      this.inKey = false
      this.enter('string', STRING)
    } else if (character === '{' || character === '[') {
      if (this.closers.length === this.maxDepth) {
        throw errorAt(this.cursor, this.index, 'too-deep', `The nesting goes beyond ${this.maxDepth} levels`)
      }
      if (character === '{') this.enter('object', FIRST_KEY)
      else this.enter('array', FIRST_ELEMENT)
      this.closers.push(character === '{' ? '}' : ']')
    } else if (nextNumberPart(NUMBER_START, code) !== NOT_IN_NUMBER) {
      this.builder.open('number')
      this.part = NUMBER_START
      this.state = NUMBER
    } else {
      const literal = LITERALS[character]
      if (literal === undefined) throw this.unexpected(text)
      this.builder.open(literal === null ? 'null' : 'boolean')
      this.literal = literal
      this.part = 0
      this.state = LITERAL
    }
  }

  private enter(kind: Kind, state: number): void {
    this.builder.open(kind)
    if (this.closers.length > 0) this.looksLikeJson = true
    this.state = state
    this.index++
  }

  private close(value?: Scalar): void {
    this.builder.close(value)
    this.token = ''
    if (this.closers.length === 0) this.looksLikeJson = true
    this.state = this.closers.length === 0 ? FINISHED : AFTER_MEMBER
  }

  private readString(text: string): void {
    let end = this.index
    let code = 0
    for (; end < text.length; end++) {
      code = text.charCodeAt(end)
      if (code === QUOTE || code === BACKSLASH || code < 0x20) break
    }
    this.unshown += text.slice(this.index, end)
    this.index = end
    if (end === text.length) return
    if (code === BACKSLASH) this.state = ESCAPE
    else if (code === QUOTE) this.closeString()
    else throw this.unexpected(text, 'an escape for a control character')
    this.index++
  }

  private closeString(): void {
    const value = this.token + this.unshown
    this.unshown = ''
    if (this.inKey) {
      this.builder.key(value)
      this.state = COLON
    } else this.close(value)
  }

  /** Looks only at what is new, since looking at the end of a joined string makes the engine copy all of it. */
  private showString(): void {
    const { unshown } = this
    const endsInHalf = (unshown.charCodeAt(unshown.length - 1) & 0xfc00) === 0xd800
    if (endsInHalf && unshown.length === 1) return
    this.token += endsInHalf ? unshown.slice(0, -1) : unshown
    this.unshown = endsInHalf ? unshown.slice(-1) : ''
    this.builder.grow(this.token)
  }

  private readEscape(text: string): void {
    const character = text[this.index] as string
    if (this.state === HEX_DIGIT) {
      const digit = Number.parseInt(character, 16)
      if (Number.isNaN(digit)) throw this.unexpected(text)
      this.codeUnit = this.codeUnit * 16 + digit
      if (++this.part === 4) this.addEscaped(String.fromCharCode(this.codeUnit))
    } else if (character === 'u') {
      this.part = 0
      this.codeUnit = 0
      this.state = HEX_DIGIT
    } else {
      const escaped = ESCAPES[character]
      if (escaped === undefined) throw this.unexpected(text)
      this.addEscaped(escaped)
    }
    this.index++
  }

  private addEscaped(character: string): void {
    this.unshown += character
    this.state = STRING
  }

  private readNumber(text: string): void {
    const start = this.index
    for (; this.index < text.length; this.index++) {
      const part = nextNumberPart(this.part, text.charCodeAt(this.index))
      if (part === NOT_IN_NUMBER) break
      this.part = part
    }
    this.token += text.slice(start, this.index)
    if (this.index === text.length) return
    const next = text[this.index]
    const ends = next === ',' || next === this.closers.at(-1) || isBlank(text.charCodeAt(this.index))
    if (!ends || !canEndNumber(this.part)) throw this.unexpected(text)
    this.close(Number(this.token))
  }

  private readLiteral(text: string): void {
    const word = String(this.literal)
    if (text[this.index] !== word[this.part]) throw this.unexpected(text)
    if (++this.part === word.length) this.close(this.literal)
    this.index++
  }

  private expectation(): string {
    const closer = this.closers.at(-1)
    if (this.state === NUMBER && !canEndNumber(this.part)) return 'a digit'
    if (this.state === NUMBER || this.state === AFTER_MEMBER) return closer ? `"," or "${closer}"` : 'the number to end'
    const expectations: Record<number, string> = {
      [FIRST_ELEMENT]: 'a value or "]"',
      [KEY]: 'a key in quotes',
      [FIRST_KEY]: 'a key in quotes or "}"',
      [COLON]: '":"',
      [STRING]: 'a closing quote',
      [ESCAPE]: 'one of " \\ / b f n r t u after a backslash',
      [HEX_DIGIT]: 'a hexadecimal digit',
      [LITERAL]: `the rest of ${this.literal}`,
    }
    return expectations[this.state] ?? 'a value'
  }

  private unexpected(text: string, expected = this.expectation()): PartialJsonError {
    return unexpectedAt(this.cursor, text, this.index, expected)
  }

  private placed(error: unknown): unknown {
    return error instanceof Mismatch ? errorAt(this.cursor, this.index, 'mismatch', error.message) : error
  }
}

export function unexpectedAt(cursor: Cursor, text: string, index: number, expected: string): PartialJsonError {
  const code = text.codePointAt(index) ?? 0
  const found = String.fromCodePoint(code)
  const shown = /[\p{C}\p{Z}]/u.test(found)
    ? `U+${code.toString(16).toUpperCase().padStart(4, '0')}`
    : JSON.stringify(found)
  return errorAt(cursor, index, 'malformed', `Expected ${expected}, but found ${shown}`)
}
