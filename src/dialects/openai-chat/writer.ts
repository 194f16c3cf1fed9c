import type { Usage } from '../../generated/message.ts'
import type { OpenaiChatEvent } from '../../generated/openai-chat.ts'
import type { UnifiedEvent } from '../../generated/unified.ts'
import type { Emit } from '../../unified/events.ts'
import { identify } from '../calls.ts'
import { SENTINEL, type Wire } from '../dialect.ts'
import { wordFor } from '../reply.ts'
import { FINISHES } from './reader.ts'

export function createWriter({ send, lose }: Wire): Emit {
  const envelope = { id: 'chatcmpl-0', object: 'chat.completion.chunk', created: 0, model: 'unknown' }
  const begun = new Set<number>()
  let usage: Usage | undefined

  const sendChunk = (chunk: OpenaiChatEvent): void => send({ data: JSON.stringify(chunk) })

  function sendDelta(index: number, delta: object, reason: string | null = null): void {
    if (!begun.has(index)) {
      begun.add(index)
      sendDelta(index, { role: 'assistant', content: '' })
    }
    sendChunk({ ...envelope, choices: [{ index, delta, finish_reason: reason }] })
  }

  function sendUsage(): void {
    if (!usage) return
    const { inputTokens = 0, outputTokens = 0, cachedInputTokens, reasoningTokens } = usage
    const counts = {
      prompt_tokens: inputTokens,
      completion_tokens: outputTokens,
      total_tokens: inputTokens + outputTokens,
      ...(cachedInputTokens !== undefined && { prompt_tokens_details: { cached_tokens: cachedInputTokens } }),
      ...(reasoningTokens !== undefined && { completion_tokens_details: { reasoning_tokens: reasoningTokens } }),
    }
    sendChunk({ ...envelope, choices: [], usage: counts })
  }

  function writeChoice(index: number, event: UnifiedEvent): void {
    if (event.type === 'text_delta') sendDelta(index, { content: event.text })
    else if (event.type === 'reasoning_delta') sendDelta(index, { reasoning_content: event.text })
    else if (event.type === 'refusal_delta') sendDelta(index, { refusal: event.text })
    else if (event.type === 'tool_call') {
      const { id, name } = identify(event, lose)
      sendDelta(index, { tool_calls: [{ index: event.call, id, type: 'function', function: { name, arguments: '' } }] })
    } else if (event.type === 'json_delta') {
      sendDelta(index, { tool_calls: [{ index: event.call, function: { arguments: event.json } }] })
    } else if (event.type === 'citation') {
      const { url, title = '', start = 0, end = 0, unit } = event
      if (unit || !url) lose(url ? "citations' offsets in bytes" : 'citations without a URL')
      const cited = { url, title, start_index: unit ? 0 : start, end_index: unit ? 0 : end }
      if (url) sendDelta(index, { annotations: [{ type: 'url_citation', url_citation: cited }] })
    } else if (event.type === 'done') {
      // Calls are always written in the newer form, whose word is tool_calls.
      if (event.finish !== 'truncated') sendDelta(index, {}, wordFor(FINISHES, { ...event, reason: undefined }, lose))
    } else if (event.type !== 'start') lose(`${event.type} events of a further choice`)
  }

  return (event) => {
    if (event.type === 'start') {
      envelope.id = event.id ?? envelope.id
      envelope.model = event.model ?? envelope.model
    } else if (event.type === 'usage') usage = { ...usage, ...event }
    else if (event.type === 'choice') writeChoice(event.index, event.event)
    else if (event.type === 'error') {
      sendUsage()
      sendChunk({ error: { message: event.message, type: 'server_error', param: null, code: event.code ?? null } })
    } else if (event.type !== 'done') writeChoice(0, event)
    else if (event.finish !== 'error') {
      writeChoice(0, event)
      sendUsage()
      if (event.finish !== 'truncated') send({ data: SENTINEL })
    }
  }
}
