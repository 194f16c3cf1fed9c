// Generated from schemas/message.json by `npm run types`. Edit the schema instead.

export type Finish = 'stop' | 'length' | 'tool_calls' | 'content_filter' | 'error' | 'truncated' | 'other'
export type Part = ProsePart | ToolCallPart | ServerToolCallPart | ServerToolResultPart | MediaPart | OpaquePart

/**
 * What the events of a stream fold into. All but `otherChoices` and `usage` is about the first choice.
 */
export interface Message {
  id?: string
  model?: string
  text: string
  reasoning: string
  plan?: string
  refusal?: string
  /**
   * The calls for the client to run.
   */
  toolCalls: ToolCall[]
  usage?: Usage
  finish: Finish
  /**
   * The provider's own word for the finish.
   */
  finishReason?: string
  /**
   * The first error.
   */
  error?: {
    message: string
    /**
     * The provider's code or type for the error.
     */
    code?: string
  }
  /**
   * All content, in the order in which it began.
   */
  parts: Part[]
  citations?: Citation[]
  otherChoices?: {
    index: number
    message: Message
  }[]
  progress?: {
    id: string
    name?: string
    /**
     * What kind of work it is.
     */
    labels?: {
      [k: string]: string
    }
    message: Message
  }[]
  extensions?: {
    /**
     * Starts with its owner, as in `anthropic.compaction`.
     */
    name: string
    /**
     * Any JSON value.
     */
    value: unknown
  }[]
}
export interface ToolCall {
  id?: string
  name: string
  /**
   * JSON text, unless the stream cut it off.
   */
  arguments: string
}
export interface Usage {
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
export interface ProsePart {
  type: 'text' | 'reasoning' | 'plan' | 'refusal'
  text: string
  /**
   * Opaque text that the provider wants back with this part on the next turn.
   */
  signature?: string
  redacted?: boolean
}
export interface ToolCallPart {
  type: 'tool_call'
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
export interface ServerToolCallPart {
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
export interface ServerToolResultPart {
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
export interface MediaPart {
  type: 'media'
  mediaType: string
  base64: string
  /**
   * Opaque text that the provider wants back with this part on the next turn.
   */
  signature?: string
}
export interface OpaquePart {
  type: 'opaque'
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
export interface Citation {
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
}
