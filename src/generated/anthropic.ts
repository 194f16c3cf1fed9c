// Generated from schemas/anthropic.json by `npm run types`. Edit the schema instead.

/**
 * One payload of an Anthropic Messages stream, which spec/anthropic.md describes.
 */
export type AnthropicEvent =
  | AnthropicMessageStart
  | AnthropicBlockStart
  | AnthropicBlockDelta
  | AnthropicBlockStop
  | AnthropicMessageDelta
  | AnthropicMessageStop
  | AnthropicPing
  | AnthropicError
  | AnthropicOtherEvent
export type AnthropicBlock =
  | AnthropicTextBlock
  | AnthropicThinkingBlock
  | AnthropicRedactedThinkingBlock
  | AnthropicToolUseBlock
  | AnthropicOtherBlock
export type AnthropicDelta =
  | AnthropicTextDelta
  | AnthropicThinkingDelta
  | AnthropicSignatureDelta
  | AnthropicInputJsonDelta
  | AnthropicCitationsDelta
  | AnthropicOtherDelta

export interface AnthropicMessageStart {
  type: 'message_start'
  message: AnthropicMessage
}
export interface AnthropicMessage {
  id: string
  type?: 'message'
  role: 'assistant'
  model: string
  content: AnthropicBlock[]
  stop_reason?: string | null
  stop_sequence?: string | null
  usage: AnthropicUsage
}
export interface AnthropicTextBlock {
  type: 'text'
  text: string
  citations?: AnthropicCitation[] | null
}
export interface AnthropicCitation {
  type: string
  /**
   * Words of the source, not of the answer.
   */
  cited_text?: string
  url?: string
  title?: string | null
  document_title?: string | null
  [k: string]: unknown
}
export interface AnthropicThinkingBlock {
  type: 'thinking'
  thinking: string
  signature?: string
}
export interface AnthropicRedactedThinkingBlock {
  type: 'redacted_thinking'
  data: string
}
export interface AnthropicToolUseBlock {
  type: 'tool_use' | 'server_tool_use' | 'mcp_tool_use'
  id: string
  name: string
  /**
   * Empty if deltas bring the input.
   */
  input: {
    [k: string]: unknown
  }
}
export interface AnthropicOtherBlock {
  type: string
  [k: string]: unknown
}
/**
 * Totals so far. A count that is null or absent keeps its value.
 */
export interface AnthropicUsage {
  /**
   * Cached input not included.
   */
  input_tokens?: number | null
  cache_creation_input_tokens?: number | null
  cache_read_input_tokens?: number | null
  /**
   * Thinking included.
   */
  output_tokens: number
  output_tokens_details?: {
    thinking_tokens?: number
  } | null
}
export interface AnthropicBlockStart {
  type: 'content_block_start'
  index: number
  content_block: AnthropicBlock
}
export interface AnthropicBlockDelta {
  type: 'content_block_delta'
  index: number
  delta: AnthropicDelta
}
export interface AnthropicTextDelta {
  type: 'text_delta'
  text: string
}
export interface AnthropicThinkingDelta {
  type: 'thinking_delta'
  thinking: string
}
export interface AnthropicSignatureDelta {
  type: 'signature_delta'
  signature: string
}
export interface AnthropicInputJsonDelta {
  type: 'input_json_delta'
  partial_json: string
}
export interface AnthropicCitationsDelta {
  type: 'citations_delta'
  citation: AnthropicCitation
}
export interface AnthropicOtherDelta {
  type: string
  [k: string]: unknown
}
export interface AnthropicBlockStop {
  type: 'content_block_stop'
  index: number
}
export interface AnthropicMessageDelta {
  type: 'message_delta'
  delta: {
    stop_reason?: string | null
    stop_sequence?: string | null
    stop_details?: {
      [k: string]: unknown
    } | null
    container?: {
      [k: string]: unknown
    } | null
  }
  usage: AnthropicUsage
}
export interface AnthropicMessageStop {
  type: 'message_stop'
}
export interface AnthropicPing {
  type: 'ping'
}
export interface AnthropicError {
  type: 'error'
  error: {
    type: string
    message: string
  }
}
export interface AnthropicOtherEvent {
  type: string
  [k: string]: unknown
}
