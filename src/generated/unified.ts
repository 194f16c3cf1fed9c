// Generated from schemas/unified.json by `npm run types`. Edit the schema instead.

/**
 * One event of the unified format, which spec/unified.md describes. Readers ignore unknown properties.
 */
export type UnifiedEvent =
  | StartEvent
  | TextDeltaEvent
  | ReasoningDeltaEvent
  | PlanDeltaEvent
  | RefusalDeltaEvent
  | ToolCallEvent
  | JsonDeltaEvent
  | ServerToolCallEvent
  | ServerToolResultEvent
  | MediaEvent
  | OpaquePartEvent
  | CitationEvent
  | ExtensionEvent
  | UsageEvent
  | ChoiceEvent
  | ProgressEvent
  | ErrorEvent
  | DoneEvent
export type Finish = 'stop' | 'length' | 'tool_calls' | 'content_filter' | 'error' | 'truncated' | 'other'

/**
 * Optional, and first.
 */
export interface StartEvent {
  type: 'start'
  id?: string
  model?: string
}
/**
 * A piece of the answer, ready to show.
 */
export interface TextDeltaEvent {
  type: 'text_delta'
  text: string
  /**
   * Opaque text that the provider wants back with this part on the next turn.
   */
  signature?: string
}
/**
 * A piece of reasoning, or of its summary.
 */
export interface ReasoningDeltaEvent {
  type: 'reasoning_delta'
  text: string
  /**
   * Opaque text that the provider wants back with this part on the next turn.
   */
  signature?: string
  /**
   * The reasoning is withheld, and `signature` holds it encrypted.
   */
  redacted?: boolean
}
/**
 * A piece of what the model says it will do with its tools.
 */
export interface PlanDeltaEvent {
  type: 'plan_delta'
  text: string
}
/**
 * A piece of a refusal.
 */
export interface RefusalDeltaEvent {
  type: 'refusal_delta'
  text: string
}
/**
 * Opens a call for the client to run.
 */
export interface ToolCallEvent {
  type: 'tool_call'
  /**
   * Counts the calls from 0, in the order in which they open.
   */
  call: number
  id?: string
  /**
   * Empty for a JSON output that belongs to no tool.
   */
  name: string
  /**
   * Opaque text that the provider wants back with this part on the next turn.
   */
  signature?: string
}
/**
 * A piece of the JSON text of a call's arguments.
 */
export interface JsonDeltaEvent {
  type: 'json_delta'
  call: number
  json: string
}
/**
 * A call that the provider runs itself.
 */
export interface ServerToolCallEvent {
  type: 'server_tool_call'
  id?: string
  name: string
  /**
   * JSON text.
   */
  arguments: string
  /**
   * Opaque text that the provider wants back with this part on the next turn.
   */
  signature?: string
}
export interface ServerToolResultEvent {
  type: 'server_tool_result'
  /**
   * The id of the call that it answers.
   */
  id?: string
  /**
   * In the provider's own shape.
   */
  result: unknown
  /**
   * Opaque text that the provider wants back with this part on the next turn.
   */
  signature?: string
}
/**
 * An image, a sound or another file.
 */
export interface MediaEvent {
  type: 'media'
  mediaType: string
  base64: string
  /**
   * Opaque text that the provider wants back with this part on the next turn.
   */
  signature?: string
}
/**
 * Content that the format does not model, which keeps its place among the parts.
 */
export interface OpaquePartEvent {
  type: 'opaque_part'
  /**
   * Starts with its owner, as in `anthropic.compaction`.
   */
  name: string
  /**
   * Any JSON value.
   */
  value: unknown
  /**
   * Opaque text that the provider wants back with this part on the next turn.
   */
  signature?: string
}
export interface CitationEvent {
  type: 'citation'
  url?: string
  title?: string
  /**
   * The words of the answer that the source supports.
   */
  text?: string
  /**
   * Where those words start in the choice's whole text, in code points.
   */
  start?: number
  end?: number
  /**
   * The provider's own record of the citation.
   */
  source?: unknown
  /**
   * Set if `start` and `end` count UTF-8 bytes instead.
   */
  unit?: 'bytes'
}
/**
 * Anything else that the format does not model.
 */
export interface ExtensionEvent {
  type: 'extension'
  /**
   * Starts with its owner, as in `anthropic.compaction`.
   */
  name: string
  /**
   * Any JSON value.
   */
  value: unknown
}
/**
 * Totals so far. Each count replaces the earlier one of its name.
 */
export interface UsageEvent {
  type: 'usage'
  /**
   * Cached input included.
   */
  inputTokens?: number
  /**
   * Reasoning included.
   */
  outputTokens?: number
  cachedInputTokens?: number
  reasoningTokens?: number
}
/**
 * An event of a choice other than the first.
 */
export interface ChoiceEvent {
  type: 'choice'
  index: number
  event: UnifiedEvent
}
/**
 * An event of inner work, such as a tool, a scorer or another agent.
 */
export interface ProgressEvent {
  type: 'progress'
  /**
   * The same for all events of one piece of work.
   */
  id: string
  name?: string
  /**
   * What kind of work it is.
   */
  labels?: {
    [k: string]: string
  }
  event: UnifiedEvent
}
/**
 * A failure. `done` still follows.
 */
export interface ErrorEvent {
  type: 'error'
  message: string
  /**
   * The provider's code or type for the error.
   */
  code?: string
}
/**
 * The last event.
 */
export interface DoneEvent {
  type: 'done'
  finish: Finish
  /**
   * The provider's own word for the finish.
   */
  reason?: string
}
