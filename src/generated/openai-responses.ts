// Generated from schemas/openai-responses.json by `npm run types`. Edit the schema instead.

/**
 * One payload of an OpenAI Responses stream, which spec/openai-responses.md describes.
 */
export type OpenaiResponsesEvent =
  | OpenaiResponsesStatusEvent
  | OpenaiResponsesItemEvent
  | OpenaiResponsesPartEvent
  | OpenaiResponsesTextDelta
  | OpenaiResponsesTextDone
  | OpenaiResponsesRefusalDone
  | OpenaiResponsesAnnotationAdded
  | OpenaiResponsesSummaryPartEvent
  | OpenaiResponsesSummaryDelta
  | OpenaiResponsesSummaryDone
  | OpenaiResponsesCallDelta
  | OpenaiResponsesArgumentsDone
  | OpenaiResponsesInputDone
  | OpenaiResponsesErrorEvent
  | OpenaiResponsesOtherEvent
export type OpenaiResponsesItem =
  | OpenaiResponsesMessage
  | OpenaiResponsesReasoning
  | OpenaiResponsesFunctionCall
  | OpenaiResponsesCustomCall
  | OpenaiResponsesOtherItem
export type OpenaiResponsesPart = OpenaiResponsesTextPart | OpenaiResponsesRefusalPart | OpenaiResponsesOtherPart
export type OpenaiResponsesUsage = {
  /**
   * Cached input included.
   */
  input_tokens: number
  input_tokens_details?: {
    cached_tokens?: number
    cache_write_tokens?: number
  } | null
  /**
   * Reasoning included.
   */
  output_tokens: number
  output_tokens_details?: {
    reasoning_tokens?: number
  } | null
  total_tokens?: number
} | null

export interface OpenaiResponsesStatusEvent {
  type:
    | 'response.created'
    | 'response.queued'
    | 'response.in_progress'
    | 'response.completed'
    | 'response.incomplete'
    | 'response.failed'
    | 'response.cancelled'
  sequence_number?: number
  response: OpenaiResponsesResponse
}
export interface OpenaiResponsesResponse {
  id: string
  created_at?: number
  model?: string
  status?: string
  output: OpenaiResponsesItem[]
  error?: OpenaiResponsesError | null
  incomplete_details?: {
    reason?: string
  } | null
  usage?: OpenaiResponsesUsage
}
export interface OpenaiResponsesMessage {
  type: 'message'
  id: string
  status?: string
  role?: string
  phase?: string | null
  content: OpenaiResponsesPart[]
}
export interface OpenaiResponsesTextPart {
  type: 'output_text' | 'reasoning_text' | 'summary_text'
  text: string
  annotations?: OpenaiResponsesAnnotation[]
}
/**
 * Offsets count from the start of its part.
 */
export interface OpenaiResponsesAnnotation {
  type: string
  url?: string
  title?: string
  file_id?: string
  filename?: string
  start_index?: number
  end_index?: number
  index?: number
}
export interface OpenaiResponsesRefusalPart {
  type: 'refusal'
  refusal: string
}
export interface OpenaiResponsesOtherPart {
  type: string
  [k: string]: unknown
}
export interface OpenaiResponsesReasoning {
  type: 'reasoning'
  id: string
  summary: OpenaiResponsesPart[]
  content?: OpenaiResponsesPart[] | null
  encrypted_content?: string | null
}
export interface OpenaiResponsesFunctionCall {
  type: 'function_call'
  id?: string
  status?: string
  call_id: string
  name: string
  arguments: string
}
export interface OpenaiResponsesCustomCall {
  type: 'custom_tool_call'
  id?: string
  status?: string
  call_id: string
  name: string
  input: string
}
export interface OpenaiResponsesOtherItem {
  type: string
  [k: string]: unknown
}
export interface OpenaiResponsesError {
  type?: string
  code?: string | number | null
  message: string
  param?: string | null
}
export interface OpenaiResponsesItemEvent {
  type: 'response.output_item.added' | 'response.output_item.done'
  sequence_number?: number
  output_index: number
  item: OpenaiResponsesItem
}
export interface OpenaiResponsesPartEvent {
  type: 'response.content_part.added' | 'response.content_part.done'
  sequence_number?: number
  item_id: string
  output_index: number
  content_index: number
  part: OpenaiResponsesPart
}
export interface OpenaiResponsesTextDelta {
  type: 'response.output_text.delta' | 'response.refusal.delta' | 'response.reasoning_text.delta'
  sequence_number?: number
  item_id: string
  output_index: number
  content_index: number
  delta: string
}
export interface OpenaiResponsesTextDone {
  type: 'response.output_text.done' | 'response.reasoning_text.done'
  sequence_number?: number
  item_id: string
  output_index: number
  content_index: number
  text: string
}
export interface OpenaiResponsesRefusalDone {
  type: 'response.refusal.done'
  sequence_number?: number
  item_id: string
  output_index: number
  content_index: number
  refusal: string
}
export interface OpenaiResponsesAnnotationAdded {
  type: 'response.output_text.annotation.added'
  sequence_number?: number
  item_id: string
  output_index: number
  content_index: number
  annotation_index: number
  annotation: OpenaiResponsesAnnotation
}
export interface OpenaiResponsesSummaryPartEvent {
  type: 'response.reasoning_summary_part.added' | 'response.reasoning_summary_part.done'
  sequence_number?: number
  item_id: string
  output_index: number
  summary_index: number
  part: OpenaiResponsesPart
}
export interface OpenaiResponsesSummaryDelta {
  type: 'response.reasoning_summary_text.delta'
  sequence_number?: number
  item_id: string
  output_index: number
  summary_index: number
  delta: string
}
export interface OpenaiResponsesSummaryDone {
  type: 'response.reasoning_summary_text.done'
  sequence_number?: number
  item_id: string
  output_index: number
  summary_index: number
  text: string
}
export interface OpenaiResponsesCallDelta {
  type: 'response.function_call_arguments.delta' | 'response.custom_tool_call_input.delta'
  sequence_number?: number
  item_id: string
  output_index: number
  delta: string
}
export interface OpenaiResponsesArgumentsDone {
  type: 'response.function_call_arguments.done'
  sequence_number?: number
  item_id: string
  output_index: number
  arguments: string
}
export interface OpenaiResponsesInputDone {
  type: 'response.custom_tool_call_input.done'
  sequence_number?: number
  item_id: string
  output_index: number
  input: string
}
/**
 * The documented form has `message`. The service also sends one with `error`.
 */
export interface OpenaiResponsesErrorEvent {
  type: 'error'
  sequence_number?: number
  code?: string | number | null
  message?: string
  param?: string | null
  error?: OpenaiResponsesError
}
/**
 * Such as `keepalive`, or the progress of a built-in tool.
 */
export interface OpenaiResponsesOtherEvent {
  type: string
  [k: string]: unknown
}
