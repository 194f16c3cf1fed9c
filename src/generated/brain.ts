// Generated from schemas/brain.json by `npm run types`. Edit the schema instead.

/**
 * One payload of a Brain API stream, which spec/brain.md describes.
 */
export type BrainEvent = BrainContent | BrainDone | BrainError | BrainOtherEvent

/**
 * A piece of the answer, or of the reasoning.
 */
export interface BrainContent {
  type: 'token' | 'thinking'
  content: string
}
/**
 * The last event. It also has timestamps, whose keys are undocumented.
 */
export interface BrainDone {
  type: 'done'
  conversation_id?: string | null
  used_context?: {
    [k: string]: unknown
  }
  request_id?: string | null
}
/**
 * A failure. Its other keys are undocumented.
 */
export interface BrainError {
  type: 'error'
  [k: string]: unknown
}
export interface BrainOtherEvent {
  type: string
  [k: string]: unknown
}
