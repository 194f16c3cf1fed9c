// Generated from schemas/case.json by `npm run types`. Edit the schema instead.

/**
 * Something that a parser reports, or for `bytes`, that it does its own UTF-8 decoding.
 */
export type Feature = 'data' | 'event' | 'id' | 'retry' | 'comments' | 'bytes'

/**
 * The .json file beside a .sse fixture: what the stream shows and what a parser should make of it.
 */
export interface CaseFile {
  /**
   * The one behaviour that the case shows.
   */
  title: string
  /**
   * Ids of the rules in spec/ that the case exercises, the main one first.
   *
   * @minItems 1
   */
  rules: string[]
  /**
   * The case is skipped for a parser that lacks one of these.
   */
  features?: Feature[]
  /**
   * A public report of this fault in the field.
   */
  bugReport?: string
  expected: Expectation
  /**
   * Other outcomes that are accepted, where sound parsers disagree.
   */
  alternatives?: Expectation[]
}
export interface Expectation {
  events: ExpectedEvent[]
  /**
   * The last valid reconnection delay in milliseconds, or null for none. Not judged when absent.
   */
  retry?: number | null
  /**
   * Every comment in the stream. Not judged when absent.
   */
  comments?: ExpectedComment[]
  /**
   * True where an explicit error, after some or all of the events, is as good as a normal end.
   */
  mayThrow?: boolean
}
export interface ExpectedEvent {
  event: string
  data: string
  /**
   * The last event id as the standard defines it; empty for none.
   */
  id: string
  /**
   * True if the id comes from an earlier block. A parser that never carries ids on may leave it out.
   */
  idInherited?: boolean
}
export interface ExpectedComment {
  /**
   * All that follows the colon. A parser may remove one leading space.
   */
  text: string
  /**
   * How many events come before it.
   */
  afterEvents: number
}
