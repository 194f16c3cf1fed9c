import { type Body, type DecodeOptions, decode } from '../dialects/decode.ts'
import type { DialectName } from '../dialects/names.ts'
import type { Finish, ToolCallEvent, UnifiedEvent } from '../generated/unified.ts'
import { CUT_SHORT } from '../unified/events.ts'
import { Document, type PartialOptions } from './document.ts'
import type { Schema } from './read-schema.ts'
import { type Growing, type Partials, snapshotsOf } from './snapshots.ts'

export interface ReplyOptions extends PartialOptions, DecodeOptions {
  schema?: Schema
  /** The first call of this name, the call at this index, or `false` for the text. */
  tool?: string | number | false
}

/** Snapshots of a reply's JSON: that of its first tool call, or of its text if that is JSON or no call comes. */
export function decodePartials<Snapshot = unknown, Final = Snapshot>(
  dialect: DialectName,
  body: Body,
  options: ReplyOptions = {},
): Partials<Snapshot, Final> {
  return snapshotsOf(decode(dialect, body, options), new ReplyJson({ ...options, copy: options.copy ?? true }))
}

/** Picks one JSON document out of a reply's unified events. */
export class ReplyJson implements Growing<UnifiedEvent> {
  failure: unknown
  /** The name of each call, in order. */
  readonly calls: string[] = []
  /** The number of the call that is followed. */
  call: number | undefined
  private document: Document
  private readonly options: ReplyOptions
  private hasArguments = false
  private refusal = ''
  private finish: Finish = 'truncated'

  constructor(options: ReplyOptions) {
    this.options = options
    const prose = options.prose ?? (options.schema === undefined ? true : undefined)
    this.document = new Document(options.schema, { ...options, prose })
  }

  get snapshot(): unknown {
    return this.document.snapshot
  }

  read(event: UnifiedEvent): boolean {
    if (event.type === 'text_delta' && this.followsText()) return this.feed(event.text)
    if (event.type === 'json_delta' && event.call === this.call) {
      this.hasArguments ||= event.json.trim() !== ''
      return this.feed(event.json)
    }
    if (event.type === 'tool_call') this.meet(event)
    else if (event.type === 'refusal_delta') this.refusal += event.text
    else if (event.type === 'error') this.failure ??= new Error(`The stream reports an error: ${event.message}`)
    else if (event.type === 'done') this.finish = event.finish
    return false
  }

  end(): boolean {
    if (this.call === undefined && !(this.followsText() && this.document.begun)) {
      this.failure ??= new Error(this.absence())
      return false
    }
    // A tool without parameters may be called with no text at all.
    const bare = this.call !== undefined && !this.hasArguments && !CUT_SHORT.includes(this.finish)
    const changed = bare && this.document.read('{}')
    return this.document.end() || changed
  }

  result(): unknown {
    if (this.failure) throw this.failure
    return this.document.result()
  }

  private followsText(): boolean {
    return this.call === undefined && (this.options.tool ?? false) === false
  }

  /** Text that starts with prose may lead up to a call, whatever JSON it quotes. */
  private mayYieldToCall(): boolean {
    const { tool } = this.options
    return this.call === undefined && tool === undefined && (this.document.hasProse || this.snapshot === undefined)
  }

  private feed(piece: string): boolean {
    const changed = this.document.read(piece)
    if (!this.mayYieldToCall()) this.failure ??= this.document.failure
    return changed
  }

  private meet({ call, name }: ToolCallEvent): void {
    const { tool, schema } = this.options
    const wanted = this.call === undefined && (tool === name || tool === this.calls.length)
    this.calls.push(name)
    if (!wanted && !this.mayYieldToCall()) return
    this.call = call
    this.document = new Document(schema, this.options)
  }

  private absence(): string {
    const { tool = false } = this.options
    const ending = this.refusal ? `it refuses: ${JSON.stringify(this.refusal)}` : `its finish is ${this.finish}`
    const calls =
      this.calls.length > 0 ? `it calls ${this.calls.map((name) => JSON.stringify(name)).join(', ')}` : ending
    if (tool === false)
      return `The reply has no JSON in its text${this.calls.length > 0 ? '' : ', and no tool call'}; ${calls}.`
    return `The reply has no tool call ${typeof tool === 'number' ? `at index ${tool}` : `named ${JSON.stringify(tool)}`}; ${calls}.`
  }
}
