import { countOf, type Fields, fieldsOf, listOf, sumOf, textOf } from '../../json.ts'
import type { Reader } from '../dialect.ts'
import { entryOf } from '../entry.ts'
import { type Finishes, finishWith, type Reply } from '../reply.ts'
import { type Block, createBlocks } from './blocks.ts'

export const FINISHES: Finishes = {
  end_turn: 'stop',
  stop_sequence: 'stop',
  max_tokens: 'length',
  model_context_window_exceeded: 'length',
  tool_use: 'tool_calls',
  refusal: 'content_filter',
  pause_turn: 'other',
  compaction: 'other',
}

const COUNTS = [
  'input_tokens',
  'cache_read_input_tokens',
  'cache_creation_input_tokens',
  'output_tokens',
  'thinking_tokens',
]

export function createReader(reply: Reply): Reader {
  const openBlock = createBlocks(reply)
  const openText = (): Block => openBlock({ type: 'text' })
  const open = new Map<unknown, Block>()
  const totals = new Map<string, number>()
  let reason: string | undefined

  /** Counts are totals so far, and one that is null or absent keeps its value. */
  function readUsage(usage: Fields): void {
    for (const counts of [usage, fieldsOf(usage.output_tokens_details)]) {
      for (const name of COUNTS) if (typeof counts[name] === 'number') totals.set(name, counts[name])
    }
    const cached = totals.get('cache_read_input_tokens')
    reply.usage({
      inputTokens: sumOf(totals.get('input_tokens'), cached, totals.get('cache_creation_input_tokens')),
      outputTokens: countOf(totals.get('output_tokens')),
      cachedInputTokens: countOf(cached),
      reasoningTokens: countOf(totals.get('thinking_tokens')),
    })
  }

  function close(index: unknown, whole: boolean): void {
    open.get(index)?.close(whole)
    open.delete(index)
  }

  function closeAll(): void {
    for (const index of open.keys()) close(index, false)
  }

  function read(event: Fields, frame: { event?: string | undefined }): void {
    const delta = fieldsOf(event.delta)
    switch (event.type ?? frame.event) {
      case 'content_block_delta':
        // Text whose block never began is still text.
        entryOf(open, event.index, openText).read(delta)
        break
      case 'content_block_start':
        close(event.index, false)
        open.set(event.index, openBlock(fieldsOf(event.content_block)))
        break
      case 'content_block_stop':
        close(event.index, true)
        break
      case 'message_start': {
        const message = fieldsOf(event.message)
        reply.start(message.id, message.model)
        readUsage(fieldsOf(message.usage))
        for (const block of listOf(message.content)) openBlock(block).close(true)
        reason = textOf(message.stop_reason)
        break
      }
      case 'message_delta':
        reason = textOf(delta.stop_reason) ?? reason
        for (const key of ['stop_sequence', 'stop_details', 'container'])
          reply.extension(`anthropic.${key}`, delta[key])
        readUsage(fieldsOf(event.usage))
        break
      case 'message_stop':
        closeAll()
        finishWith(reply, FINISHES, reason)
        break
      case 'error':
        reply.fail(event.error ?? event)
        break
      case 'ping':
        break
      default:
        reply.extension(`anthropic.${textOf(event.type) ?? 'event'}`, event)
    }
  }

  return { read, end: closeAll }
}
