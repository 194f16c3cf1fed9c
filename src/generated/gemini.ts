// Generated from schemas/gemini.json by `npm run types`. Edit the schema instead.

/**
 * One payload of a Gemini stream, which spec/gemini.md describes. A key at its default value may be left out.
 */
export interface GeminiEvent {
  candidates?: GeminiCandidate[]
  promptFeedback?: GeminiPromptFeedback
  usageMetadata?: GeminiUsage
  error?: GeminiError
  modelVersion?: string
  responseId?: string
  createTime?: string
}
export interface GeminiCandidate {
  index?: number
  content?: {
    role?: string
    parts?: GeminiPart[]
  }
  finishReason?: string
  finishMessage?: string
  safetyRatings?: {
    [k: string]: unknown
  }[]
  citationMetadata?: {
    /**
     * From the Gemini API.
     */
    citationSources?: GeminiCitation[]
    /**
     * From Vertex AI.
     */
    citations?: GeminiCitation[]
  }
  groundingMetadata?: GeminiGrounding
  urlContextMetadata?: {
    [k: string]: unknown
  }
}
/**
 * Its kind is told by which key it has.
 */
export interface GeminiPart {
  text?: string
  thought?: boolean
  thoughtSignature?: string
  functionCall?: GeminiFunctionCall
  inlineData?: {
    mimeType: string
    data: string
  }
  executableCode?: {
    id?: string
    language?: string
    code?: string
  }
  codeExecutionResult?: {
    id?: string
    outcome?: string
    output?: string
  }
  toolCall?: {
    id?: string
    toolType?: string
    args?: {
      [k: string]: unknown
    }
  }
  toolResponse?: {
    id?: string
    toolType?: string
    response?: {
      [k: string]: unknown
    }
  }
}
/**
 * A whole call, or a piece of one. Only the first piece has a name.
 */
export interface GeminiFunctionCall {
  id?: string
  name?: string
  args?: {
    [k: string]: unknown
  }
  partialArgs?: GeminiPartialArg[]
  /**
   * Another piece of this call follows.
   */
  willContinue?: boolean
}
export interface GeminiPartialArg {
  jsonPath: string
  stringValue?: string
  numberValue?: number
  boolValue?: boolean
  nullValue?: null | 'NULL_VALUE'
  /**
   * Another piece of this string follows.
   */
  willContinue?: boolean
}
/**
 * Offsets count UTF-8 bytes.
 */
export interface GeminiCitation {
  startIndex?: number
  endIndex?: number
  uri?: string
  title?: string
  license?: string
}
export interface GeminiGrounding {
  groundingChunks?: GeminiGroundingChunk[]
  groundingSupports?: GeminiGroundingSupport[]
  webSearchQueries?: string[]
}
export interface GeminiGroundingChunk {
  web?: GeminiSource
  retrievedContext?: GeminiSource
  maps?: GeminiSource
}
export interface GeminiSource {
  uri?: string
  title?: string
}
export interface GeminiGroundingSupport {
  /**
   * Offsets count UTF-8 bytes.
   */
  segment?: {
    partIndex?: number
    startIndex?: number
    endIndex?: number
    text?: string
  }
  groundingChunkIndices?: number[]
}
export interface GeminiPromptFeedback {
  blockReason?: string
  blockReasonMessage?: string
  safetyRatings?: {
    [k: string]: unknown
  }[]
}
/**
 * Totals so far.
 */
export interface GeminiUsage {
  /**
   * Cached input included.
   */
  promptTokenCount?: number
  cachedContentTokenCount?: number
  /**
   * Thoughts not included.
   */
  candidatesTokenCount?: number
  thoughtsTokenCount?: number
  toolUsePromptTokenCount?: number
  totalTokenCount?: number
}
export interface GeminiError {
  code?: number
  message: string
  status?: string
}
