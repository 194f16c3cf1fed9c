import type { AnthropicEvent } from '../../generated/anthropic.ts'
import type { Usage } from '../../generated/message.ts'
import { fieldsOf, textOf } from '../../json.ts'
import type { Emit, EventOf } from '../../unified/events.ts'
import { identify, inSequence } from '../calls.ts'
import { LATE_USAGE, namedFrame, type Wire } from '../dialect.ts'
import { wordFor } from '../reply.ts'
import { FINISHES } from './reader.ts'

interface Typed {
  type: string
  [key: string]: unknown
}

export function createWriter(wire: Wire): Emit {
  const { lose } = wire
  let start: EventOf<'start'> | undefined
  let usage: Usage = {}
  let sentUsage: Usage | undefined
  let index = -1
  let openType: string | undefined

  function counts(): { input_tokens: number; output_tokens: number } {
    const { inputTokens = 0, outputTokens = 0, cachedInputTokens, reasoningTokens } = usage
    const cached = Math.min(inputTokens, cachedInputTokens ?? 0)
    return {
      input_tokens: inputTokens - cached,
      ...(cachedInputTokens !== undefined && { cache_read_input_tokens: cached }),
      output_tokens: outputTokens,
      ...(reasoningTokens !== undefined && { output_tokens_details: { thinking_tokens: reasoningTokens } }),
    }
  }

  /** message_start waits for the first content, so that it has any usage that came before. */
  function send(event: AnthropicEvent): void {
    if (!sentUsage) {
      sentUsage = usage
      const { id = 'msg_0', model = 'unknown' } = start ?? {}
      const unfinished = { content: [], stop_reason: null, stop_sequence: null, usage: counts() }
      send({ type: 'message_start', message: { id, type: 'message', role: 'assistant', model, ...unfinished } })
    }
    wire.send(namedFrame(event))
  }

  function closeBlock(): void {
    if (openType) send({ type: 'content_block_stop', index })
    openType = undefined
  }

  function openBlock(block: Typed): void {
    closeBlock()
    openType = block.type
    send({ type: 'content_block_start', index: ++index, content_block: block })
  }

  function sendDelta(delta: Typed): void {
    send({ type: 'content_block_delta', index, delta })
  }

  function writeReasoning({ text, signature, redacted }: EventOf<'reasoning_delta'>): void {
    if (redacted) openBlock({ type: 'redacted_thinking', data: signature ?? '' })
    else {
      if (openType !== 'thinking') openBlock({ type: 'thinking', thinking: '', signature: '' })
      if (text) sendDelta({ type: 'thinking_delta', thinking: text })
      if (signature) sendDelta({ type: 'signature_delta', signature })
    }
    if (signature) closeBlock()
  }

  return inSequence(lose, (event) => {
    switch (event.type) {
      case 'start':
        start = event
        break
      case 'usage':
        usage = { ...usage, ...event }
        break
      case 'text_delta':
        if (openType !== 'text') openBlock({ type: 'text', text: '' })
        sendDelta({ type: 'text_delta', text: event.text })
        break
      case 'reasoning_delta':
        writeReasoning(event)
        break
      case 'tool_call':
        openBlock({ type: 'tool_use', ...identify(event, lose), input: {} })
        break
      case 'json_delta':
        sendDelta({ type: 'input_json_delta', partial_json: event.json })
        break
      case 'server_tool_call':
        openBlock({ type: 'server_tool_use', id: event.id ?? `srvtoolu_${index + 1}`, name: event.name, input: {} })
        sendDelta({ type: 'input_json_delta', partial_json: event.arguments })
        break
      case 'server_tool_result': {
        const block = fieldsOf(event.result)
        const type = textOf(block.type)
        if (type?.endsWith('_tool_result')) openBlock({ ...block, type })
        else lose("the results of other providers' server-side tools")
        break
      }
      case 'error':
        send({ type: 'error', error: { type: event.code ?? 'api_error', message: event.message } })
        break
      case 'done':
        if (event.finish === 'error' || event.finish === 'truncated') {
          if (usage !== sentUsage && Object.keys(usage).length > 0) lose(LATE_USAGE)
          break
        }
        closeBlock()
        send({
          type: 'message_delta',
          delta: { stop_reason: wordFor(FINISHES, event, lose), stop_sequence: null },
          usage: counts(),
        })
        send({ type: 'message_stop' })
    }
  })
}
