import type { BaseChatModel } from '@langchain/core/language_models/chat_models'
import type { AIMessageChunk } from '@langchain/core/messages'
import type { UnifiedEvent } from '../../../src/generated/unified.ts'
import { PROMPT } from './offline.ts'

/**
 * Gives text as it comes, and the rest as LangChain's own `concat` joins it. LangChain has no words of its own for how a
 * stream ended, so there is no finish.
 */
export async function* eventsOf(model: BaseChatModel): AsyncGenerator<UnifiedEvent> {
  let whole: AIMessageChunk | undefined
  for await (const chunk of await model.stream(PROMPT)) {
    // That is the index of the chunk's choice.
    if (chunk.response_metadata.completion) continue
    whole = whole?.concat(chunk) ?? chunk
    yield { type: 'text_delta', text: chunk.text }
  }
  for (const block of whole?.contentBlocks ?? []) {
    if (block.type === 'reasoning') yield { type: 'reasoning_delta', text: block.reasoning }
  }
  for (const [call, { id, name, args }] of whole?.tool_calls?.entries() ?? []) {
    yield { type: 'tool_call', call, id, name }
    yield { type: 'json_delta', call, json: JSON.stringify(args) }
  }
  const usage = whole?.usage_metadata
  if (usage) yield { type: 'usage', inputTokens: usage.input_tokens, outputTokens: usage.output_tokens }
}
