import { type Builder, type Kind, Mismatch, type Scalar } from './builder.ts'
import { type Cursor, errorAt, type PartialJsonError, passLineFeed } from './error.ts'
import { canEndNumber, NOT_IN_NUMBER, NUMBER_START, nextNumberPart } from './number-grammar.ts'

// What the next character may be. Blanks may come before any up to AFTER_MEMBER.
const VALUE = 0
const FIRST_ELEMENT = 1
const KEY = 2
const FIRST_KEY = 3
const BEFORE_COLON = 4
const AFTER_MEMBER = 5
const STRING = 6
const ESCAPE = 7
const HEX_DIGIT = 8
const NUMBER = 9
const LITERAL = 10
const FINISHED = 11

const BLOCK_LENGTH = 1024
const QUOTE = 0x22
const BACKSLASH = 0x5c
const LF = 0x0a
const COMMA = 0x2c
const COLON = 0x3a
const OPEN_ARRAY = 0x5b
const CLOSE_ARRAY = 0x5d
const OPEN_OBJECT = 0x7b
const CLOSE_OBJECT = 0x7d
const NO_CLOSER = -1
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
  /** The bracket that ends the innermost open container. */
  private closer = NO_CLOSER
  private readonly outerClosers: number[] = []
  private index = 0
  /** The number so far, or the end of the string so far. */
  private token = ''
  /** The start of a long string, in flat blocks. The collector would be slow on a chain with a link for each piece. */
  private blocks = ''
  /** The part of a string that this piece added, or a high surrogate that waits for its other half. */
  private unshown = ''
  private inKey = false
  /** How far a number, a literal or a \u escape has come. */
  private part = 0
  private codeUnit = 0
  private literal: boolean | null = null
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
      if (this.state === NUMBER && this.closer === NO_CLOSER && canEndNumber(this.part)) this.close(Number(this.token))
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
    if (code === this.closer && (state === AFTER_MEMBER || state === FIRST_KEY || state === FIRST_ELEMENT)) {
      this.closer = this.outerClosers.pop() ?? NO_CLOSER
      this.close()
    } else if (state <= FIRST_ELEMENT) {
      this.openValue(text, code)
      return
    } else if (state <= FIRST_KEY && code === QUOTE) {
      this.inKey = true
      this.state = STRING
    } else if (state === BEFORE_COLON ? code === COLON : state === AFTER_MEMBER && code === COMMA) {
      this.looksLikeJson = true
      this.state = state === AFTER_MEMBER && this.closer === CLOSE_OBJECT ? KEY : VALUE
    } else throw this.unexpected(text)
    this.index++
  }

  private openValue(text: string, code: number): void {
    if (code === QUOTE) {
      this.inKey = false
      this.enter('string', STRING)
    } else if (code === OPEN_OBJECT || code === OPEN_ARRAY) {
      if (this.outerClosers.length === this.maxDepth) {
        throw errorAt(this.cursor, this.index, 'too-deep', `The nesting goes beyond ${this.maxDepth} levels`)
      }
      if (code === OPEN_OBJECT) this.enter('object', FIRST_KEY)
      else this.enter('array', FIRST_ELEMENT)
      this.outerClosers.push(this.closer)
      this.closer = code === OPEN_OBJECT ? CLOSE_OBJECT : CLOSE_ARRAY
    } else if (nextNumberPart(NUMBER_START, code) !== NOT_IN_NUMBER) {
      this.builder.open('number')
      this.part = NUMBER_START
      this.state = NUMBER
    } else {
      const literal = LITERALS[text.charAt(this.index)]
      if (literal === undefined) throw this.unexpected(text)
      this.builder.open(literal === null ? 'null' : 'boolean')
      this.literal = literal
      this.part = 0
      this.state = LITERAL
    }
  }

  private enter(kind: Kind, state: number): void {
    if (this.closer !== NO_CLOSER) this.looksLikeJson = true
    this.builder.open(kind)
    this.state = state
    this.index++
  }

  private close(value?: Scalar): void {
    this.builder.close(value)
    this.token = ''
    if (this.closer === NO_CLOSER) this.looksLikeJson = true
    this.state = this.closer === NO_CLOSER ? FINISHED : AFTER_MEMBER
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
    const value = this.blocks + this.token + this.unshown
    this.blocks = ''
    this.unshown = ''
    if (this.inKey) {
      this.builder.key(value)
      this.state = BEFORE_COLON
    } else this.close(value)
  }

  /** Looks only at what is new, since looking at the end of a joined string makes the engine copy all of it. */
  private showString(): void {
    const { unshown } = this
    const endsInHalf = (unshown.charCodeAt(unshown.length - 1) & 0xfc00) === 0xd800
    if (endsInHalf && unshown.length === 1) return
    this.token += endsInHalf ? unshown.slice(0, -1) : unshown
    this.unshown = endsInHalf ? unshown.slice(-1) : ''
    // Reading a character is what makes a joined string flat.
    if (this.token.length > BLOCK_LENGTH && this.token.charCodeAt(0) >= 0) {
      this.blocks += this.token
      this.token = ''
    }
    this.builder.grow(this.blocks + this.token)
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
    const next = text.charCodeAt(this.index)
    const ends = next === COMMA || next === this.closer || isBlank(next)
    if (!ends || !canEndNumber(this.part)) throw this.unexpected(text)
    this.close(Number(this.token))
  }

  private readLiteral(text: string): void {
    const word = this.literal === null ? 'null' : this.literal ? 'true' : 'false'
    if (text.charCodeAt(this.index) !== word.charCodeAt(this.part)) throw this.unexpected(text)
    if (++this.part === word.length) this.close(this.literal)
    this.index++
  }

  private expectation(): string {
    const closer = this.closer !== NO_CLOSER && String.fromCharCode(this.closer)
    if (this.state === NUMBER && !canEndNumber(this.part)) return 'a digit'
    if (this.state === NUMBER || this.state === AFTER_MEMBER) return closer ? `"," or "${closer}"` : 'the number to end'
    const expectations: Record<number, string> = {
      [FIRST_ELEMENT]: 'a value or "]"',
      [KEY]: 'a key in quotes',
      [FIRST_KEY]: 'a key in quotes or "}"',
      [BEFORE_COLON]: '":"',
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
