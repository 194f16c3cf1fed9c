// Generated from schemas/braintrust.json by `npm run types`. Edit the schema instead.

/**
 * One event of a Braintrust stream, which spec/braintrust.md describes: its name as `type`, and its data, decoded where it is JSON.
 */
export type BraintrustEvent =
  | BraintrustStringEvent
  | BraintrustJsonDelta
  | BraintrustProgressEvent
  | BraintrustConsoleEvent
  | BraintrustEmptyEvent
  | BraintrustOtherEvent

export interface BraintrustStringEvent {
  type: 'text_delta' | 'reasoning_delta' | 'error'
  /**
   * JSON-encoded on the wire.
   */
  data: string
}
export interface BraintrustJsonDelta {
  type: 'json_delta'
  /**
   * A piece of JSON text, raw on the wire.
   */
  data: string
}
export interface BraintrustProgressEvent {
  type: 'progress'
  data: BraintrustProgress
}
/**
 * An event of an inner function.
 */
export interface BraintrustProgress {
  /**
   * The id of the function's span.
   */
  id: string
  name: string
  /**
   * Such as prompt, tool, scorer or task.
   */
  object_type: string
  /**
   * Such as llm, code or global.
   */
  format: string
  /**
   * Such as completion, score or any.
   */
  output_type: string
  /**
   * The name of the inner event.
   */
  event: string
  /**
   * As on the wire in the outer event of that name.
   */
  data: string
  origin?: {
    [k: string]: unknown
  } | null
}
export interface BraintrustConsoleEvent {
  type: 'console'
  data: {
    stream: 'stdout' | 'stderr'
    message: string
  }
}
export interface BraintrustEmptyEvent {
  type: 'start' | 'done'
  /**
   * On the wire, nothing or `""`.
   */
  data: ''
}
export interface BraintrustOtherEvent {
  type: string
  data: string
  [k: string]: unknown
}
