import type { CohereEvent } from '../../generated/cohere.ts'
import type { Usage } from '../../generated/message.ts'
import { fieldsOf } from '../../json.ts'
import type { Emit, EventOf } from '../../unified/events.ts'
import { identify, inSequence } from '../calls.ts'
import { LATE_USAGE, namedFrame, SENTINEL, type Wire } from '../dialect.ts'
import { wordFor } from '../reply.ts'
import { FINISHES } from './reader.ts'

export function createWriter(wire: Wire): Emit {
  const { lose } = wire
  const next = { content: 0, citation: 0 }
  let id = 'message-0'
  let begun = false
  let open: { kind: 'text' | 'thinking' | 'call'; index: number } | undefined
  let usage: Usage | undefined
  let error: string | undefined

  function send(event: CohereEvent): void {
    if (!begun) {
      begun = true
      const message = { role: 'assistant' as const, content: [], tool_plan: '', tool_calls: [], citations: [] }
      send({ id, type: 'message-start', delta: { message } })
    }
    wire.send(namedFrame(event))
  }

  function close(): void {
    if (open) send({ type: open.kind === 'call' ? 'tool-call-end' : 'content-end', index: open.index })
    open = undefined
  }

  function writeContent(kind: 'text' | 'thinking', text: string): void {
    if (open?.kind !== kind) {
      close()
      open = { kind, index: next.content++ }
      send({ type: 'content-start', index: open.index, delta: { message: { content: { type: kind, [kind]: '' } } } })
    }
    send({ type: 'content-delta', index: open.index, delta: { message: { content: { [kind]: text } } } })
  }

  function writeCitation({ url, title, text, start, end, unit, source }: EventOf<'citation'>): void {
    if (unit) lose("citations' offsets in bytes")
    const { sources } = fieldsOf(source)
    const citations = {
      ...(!unit && { start, end }),
      text,
      sources: Array.isArray(sources) ? sources : [{ type: 'document', document: { url, title } }],
      type: 'TEXT_CONTENT',
    }
    send({ type: 'citation-start', index: next.citation, delta: { message: { citations } } })
    send({ type: 'citation-end', index: next.citation++ })
  }

  function writeEnd(done: EventOf<'done'>): void {
    close()
    const counts = usage && {
      tokens: {
        input_tokens: usage.inputTokens,
        output_tokens: usage.outputTokens,
        reasoning_tokens: usage.reasoningTokens,
      },
      cached_tokens: usage.cachedInputTokens,
    }
    send({ type: 'message-end', delta: { finish_reason: wordFor(FINISHES, done, lose), usage: counts ?? {}, error } })
    wire.send({ data: SENTINEL })
  }

  return inSequence(lose, (event) => {
    if (event.type === 'text_delta') writeContent('text', event.text)
    else if (event.type === 'reasoning_delta') writeContent('thinking', event.text)
    else if (event.type === 'plan_delta') {
      close()
      send({ type: 'tool-plan-delta', delta: { message: { tool_plan: event.text } } })
    } else if (event.type === 'tool_call') {
      close()
      open = { kind: 'call', index: event.call }
      const { id, name } = identify(event, lose)
      const call = { id, type: 'function' as const, function: { name, arguments: '' } }
      send({ type: 'tool-call-start', index: event.call, delta: { message: { tool_calls: call } } })
    } else if (event.type === 'json_delta') {
      const call = { function: { arguments: event.json } }
      send({ type: 'tool-call-delta', index: event.call, delta: { message: { tool_calls: call } } })
    } else if (event.type === 'citation') writeCitation(event)
    else if (event.type === 'start') id = event.id ?? id
    else if (event.type === 'usage') usage = { ...usage, ...event }
    else if (event.type === 'error') error = event.message
    else if (event.type === 'done' && event.finish !== 'truncated') writeEnd(event)
    else if (event.type === 'done' && usage) lose(LATE_USAGE)
  })
}
