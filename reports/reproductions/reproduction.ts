/** A fault, shown with the library and Node alone. */
export interface Reproduction {
  /** Gives the library a literal input, and returns what came of it. */
  run(): unknown
  /** What the rule asks of that result. */
  required: unknown
  /** What the library gives instead. It is stated, so that a run which goes wrong in another way shows nothing. */
  received: unknown
}

/** By the id of the rule that each breaks. */
export type Reproductions = Record<string, Reproduction>
