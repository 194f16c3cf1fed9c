import { type Builder, copyOf } from './builder.ts'
import { type Cursor, errorAt, PartialJsonError, passLineFeed } from './error.ts'
import { PlainBuilder } from './plain-builder.ts'
import { type Layout, readSchema, type Schema } from './read-schema.ts'
import { SemanticBuilder } from './semantic-builder.ts'
import { isBlank, Tokenizer, unexpectedAt } from './tokenizer.ts'

export interface PartialOptions {
  /** How many objects and arrays may be open at once. Default 1,000. */
  maxDepth?: number
  /** Skips text before and after an object or array. On by default if the schema asks for one of those. */
  prose?: boolean
  /** Gives snapshots that later pieces leave alone, at the cost of copying the open containers each time. */
  copy?: boolean
}

const DEFAULT_MAX_DEPTH = 1000
const LF = 0x0a

/** Finds one JSON document in a text that arrives in pieces, and keeps its latest snapshot. */
export class Document {
  /** Undefined until there is something to show. */
  snapshot: unknown
  /** Once set, nothing more is read. */
  failure: unknown
  /** Something other than blanks came before the document. */
  hasProse = false
  private readonly layout: Layout | undefined
  private readonly maxDepth: number
  private readonly copy: boolean
  /** The brackets that may start the document. None if there is no prose to skip. */
  private readonly openers: string
  private readonly cursor: Cursor = { base: 0, line: 1, lineStart: 0 }
  private builder: Builder
  private tokenizer: Tokenizer | undefined
  private proseOnLine = false
  /** The bracket that is being read may be part of the prose. */
  private doubted = false
  /** What to throw if that bracket, of the wrong kind, does start JSON. Skipping it would take a part for the whole. */
  private misfit: PartialJsonError | undefined
  private firstFalseStart: PartialJsonError | undefined

  constructor(schema: Schema | undefined, { maxDepth = DEFAULT_MAX_DEPTH, prose, copy = false }: PartialOptions = {}) {
    if (!(Number.isInteger(maxDepth) || maxDepth === Number.POSITIVE_INFINITY) || maxDepth < 1) {
      throw new RangeError(`maxDepth takes a whole number from 1, not ${maxDepth}.`)
    }
    this.layout = schema === undefined ? undefined : readSchema(schema)
    this.maxDepth = maxDepth
    this.copy = copy
    const kinds = this.layout?.root.options.map(({ shape }) => shape.kind)
    const skips = prose ?? kinds?.every((kind) => kind === 'object' || kind === 'array')
    const may = (kind: 'object' | 'array'): boolean => skips === true && (kinds?.includes(kind) ?? true)
    this.openers = (may('object') ? '{' : '') + (may('array') ? '[' : '')
    this.builder = this.freshBuilder()
    if (!this.openers) this.tokenizer = new Tokenizer(this.builder, this.cursor, maxDepth)
  }

  /** Says whether the snapshot has changed, as it may have before a failure in the same piece. */
  read(piece: string): boolean {
    if (typeof piece !== 'string') {
      throw new TypeError('A piece of JSON must be a string. Decode bytes first, with a TextDecoderStream.')
    }
    if (this.failure) return false
    try {
      for (let index = 0; index < piece.length; ) index = this.readFrom(piece, index)
    } catch (error) {
      this.failure = error
    }
    this.cursor.base += piece.length
    return this.refresh()
  }

  /** The same for the end of the text. */
  end(): boolean {
    if (this.failure) return false
    if (!this.tokenizer) {
      const wanted = [...this.openers].map((opener) => `"${opener}"`).join(' or ')
      this.failure =
        this.firstFalseStart ?? errorAt(this.cursor, 0, 'truncated', `Expected ${wanted}, but the text ends`)
      return false
    }
    try {
      this.tokenizer.end()
    } catch (error) {
      this.failure = error
    }
    return this.refresh()
  }

  /** Whether any of the text has been taken for JSON. */
  get begun(): boolean {
    return this.tokenizer !== undefined && (!this.doubted || this.tokenizer.looksLikeJson)
  }

  result(): unknown {
    if (this.failure) throw this.failure
    return this.builder.result()
  }

  private readFrom(piece: string, index: number): number {
    const { tokenizer } = this
    if (!tokenizer) return this.skipProse(piece, index)
    if (tokenizer.finished) return this.openers ? piece.length : this.skipBlanks(piece, index)
    try {
      const next = tokenizer.read(piece, index)
      if (this.misfit && this.begun) throw this.misfit
      return next
    } catch (error) {
      if (this.begun || !(error instanceof PartialJsonError)) throw this.misfit ?? error
      if (!this.misfit) this.firstFalseStart ??= error
      this.tokenizer = undefined
      this.hasProse = true
      this.proseOnLine = true
      return error.offset - this.cursor.base
    }
  }

  private skipProse(piece: string, from: number): number {
    for (let index = from; index < piece.length; index++) {
      const character = piece[index] as string
      // Prose is full of square brackets, so within a line one counts only if nothing else could start the document.
      if (this.proseOnLine ? character === this.openers[0] : character === '{' || character === '[') {
        this.tryBracket(character, index)
        return index
      }
      const code = piece.charCodeAt(index)
      if (code === LF) {
        passLineFeed(this.cursor, index)
        this.proseOnLine = false
      } else if (!isBlank(code)) {
        this.proseOnLine = true
        this.hasProse = true
      }
    }
    return piece.length
  }

  private tryBracket(bracket: string, index: number): void {
    const fits = this.openers.includes(bracket)
    const [wanted, found] = bracket === '[' ? ['an object', 'an array'] : ['an array', 'an object']
    this.misfit = fits
      ? undefined
      : errorAt(this.cursor, index, 'mismatch', `Expected ${wanted} for $, but found ${found}`)
    this.doubted = !fits || this.proseOnLine || (bracket === '[' && (this.hasProse || this.openers.length > 1))
    this.builder = fits ? this.freshBuilder() : new PlainBuilder()
    this.tokenizer = new Tokenizer(this.builder, this.cursor, this.maxDepth)
  }

  private skipBlanks(piece: string, index: number): number {
    const code = piece.charCodeAt(index)
    if (!isBlank(code)) throw unexpectedAt(this.cursor, piece, index, 'nothing after the document')
    if (code === LF) passLineFeed(this.cursor, index)
    return index + 1
  }

  private refresh(): boolean {
    if (!this.begun || this.misfit || !this.builder.update()) return false
    this.snapshot = this.copy ? copyOf(this.builder) : this.builder.value
    return this.snapshot !== undefined
  }

  private freshBuilder(): Builder {
    return this.layout ? new SemanticBuilder(this.layout) : new PlainBuilder()
  }
}
