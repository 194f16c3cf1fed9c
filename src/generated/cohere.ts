// Generated from schemas/cohere.json by `npm run types`. Edit the schema instead.

/**
 * One payload of a Cohere Chat v2 stream, which spec/cohere.md describes.
 */
export type CohereEvent =
  | CohereMessageStart
  | CohereContentStart
  | CohereContentDelta
  | CohereToolPlanDelta
  | CohereToolCallStart
  | CohereToolCallDelta
  | CohereCitationStart
  | CoherePartEnd
  | CohereMessageEnd
  | CohereOtherEvent

export interface CohereMessageStart {
  type: 'message-start'
  id?: string
  delta?: {
    /**
     * All but the role are empty placeholders.
     */
    message?: {
      role?: 'assistant'
      content?: unknown[]
      tool_plan?: string
      tool_calls?: unknown[]
      citations?: unknown[]
    }
  }
}
export interface CohereContentStart {
  type: 'content-start'
  index: number
  delta?: {
    message: {
      content: CohereContent
    }
  }
}
/**
 * Only `content-start` states the type, which is `text` or `thinking`.
 */
export interface CohereContent {
  type?: string
  text?: string
  thinking?: string
}
export interface CohereContentDelta {
  type: 'content-delta'
  index: number
  delta: {
    message: {
      content: CohereContent
    }
  }
  logprobs?: {
    text?: string
    token_ids?: number[]
    logprobs?: number[]
  } | null
}
export interface CohereToolPlanDelta {
  type: 'tool-plan-delta'
  delta: {
    message: {
      tool_plan: string
    }
  }
}
export interface CohereToolCallStart {
  type: 'tool-call-start'
  index: number
  delta: {
    message: {
      tool_calls: CohereToolCall
    }
  }
}
export interface CohereToolCall {
  id: string
  type?: 'function'
  function: {
    name: string
    arguments?: string
  }
}
export interface CohereToolCallDelta {
  type: 'tool-call-delta'
  index: number
  delta: {
    message: {
      tool_calls: {
        function: {
          arguments: string
        }
      }
    }
  }
}
export interface CohereCitationStart {
  type: 'citation-start'
  index?: number
  delta: {
    message: {
      citations: CohereCitation
    }
  }
}
export interface CohereCitation {
  start?: number
  end?: number
  text?: string
  sources?: CohereSource[]
  content_index?: number
  /**
   * What is cited: TEXT_CONTENT, THINKING_CONTENT or PLAN.
   */
  type?: string
}
export interface CohereSource {
  type?: string
  id?: string
  document?: {
    [k: string]: unknown
  }
  tool_output?: {
    [k: string]: unknown
  }
}
export interface CoherePartEnd {
  type: 'content-end' | 'tool-call-end' | 'citation-end'
  index?: number
}
export interface CohereMessageEnd {
  type: 'message-end'
  id?: string
  delta: {
    finish_reason: string
    error?: string | null
    usage?: CohereUsage
  }
}
/**
 * `tokens` is what the model read and wrote, and `billed_units` is what is charged for.
 */
export interface CohereUsage {
  billed_units?: CohereCounts
  tokens?: CohereCounts
  cached_tokens?: number
}
export interface CohereCounts {
  input_tokens?: number
  output_tokens?: number
  reasoning_tokens?: number
  image_tokens?: number
}
/**
 * Such as `debug`.
 */
export interface CohereOtherEvent {
  type: string
  [k: string]: unknown
}
