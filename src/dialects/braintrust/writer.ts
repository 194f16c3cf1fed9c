import type { UnifiedEvent } from '../../generated/unified.ts'
import { CUT_SHORT, type Emit, type EventOf } from '../../unified/events.ts'
import type { Frame, Wire } from '../dialect.ts'
import { wordFor } from '../reply.ts'
import { LABELS } from './reader.ts'

type Work = Omit<EventOf<'progress'>, 'type' | 'event'>

const DEFAULT_LABELS = { object_type: 'tool', format: 'code', output_type: 'any' }

export function createWriter({ send, lose }: Wire): Emit {
  const furtherCalls = new Map<number, Work>()
  const withoutArguments = new Set<number>()
  let halfPair = ''

  function frameOf(event: UnifiedEvent): Frame | undefined {
    switch (event.type) {
      case 'text_delta':
      case 'reasoning_delta':
        return { event: event.type, data: JSON.stringify(event.text) }
      case 'json_delta':
        if (event.call > 0) return void lose('several calls of one inner function')
        return { event: event.type, data: event.json }
      case 'error':
        return { event: event.type, data: JSON.stringify(event.message) }
      case 'done':
        return event.finish === 'truncated'
          ? undefined
          : { event: event.finish === 'error' ? 'done' : wordFor({ done: 'stop' }, event, lose), data: '' }
      case 'tool_call':
        return event.name || event.id ? void lose("the first tool call's name and id") : undefined
      default:
        return undefined
    }
  }

  function sendProgress({ id, name = id, labels }: Work, event: UnifiedEvent): void {
    // Braintrust's progress is flat, so deeper work stands beside its parent.
    if (event.type === 'progress') {
      lose('the nesting of inner work')
      sendProgress({ ...event, id: `${id}/${event.id}` }, event.event)
      return
    }
    const frame = event.type === 'start' ? { event: 'start', data: '' } : frameOf(event)
    const kinds = Object.fromEntries(LABELS.map((key) => [key, labels?.[key] ?? DEFAULT_LABELS[key]]))
    if (frame) send({ event: 'progress', data: JSON.stringify({ id, name, ...kinds, ...frame }) })
  }

  /** Raw JSON goes out as UTF-8 in data lines, which hold neither half a character nor a CR. */
  function sendJson(piece: string): void {
    const text = halfPair + piece
    halfPair = /[\uD800-\uDBFF]$/.test(text) ? text.slice(-1) : ''
    const data = text.slice(0, text.length - halfPair.length).replaceAll('\r', ' ')
    if (data) send({ event: 'json_delta', data })
  }

  /** Only its JSON shows that there was a call. */
  function trackArguments(event: UnifiedEvent): void {
    if (event.type === 'tool_call') withoutArguments.add(event.call)
    if (event.type === 'json_delta' && event.json !== '') withoutArguments.delete(event.call)
    if (event.type === 'done' && !CUT_SHORT.includes(event.finish)) {
      for (const call of withoutArguments) write({ type: 'json_delta', call, json: '{}' })
    }
  }

  function write(event: UnifiedEvent): void {
    trackArguments(event)
    const further = event.type === 'json_delta' && furtherCalls.get(event.call)
    if (event.type === 'progress') sendProgress(event, event.event)
    else if (further) sendProgress(further, { ...event, call: 0 })
    else if (event.type === 'json_delta') sendJson(event.json)
    else if (event.type === 'tool_call' && event.call > 0) {
      lose('tool calls after the first, which are written as progress')
      const work = { id: event.id ?? `call_${event.call}`, name: event.name }
      furtherCalls.set(event.call, work)
      sendProgress(work, { type: 'start' })
    } else {
      if (event.type === 'done') for (const work of furtherCalls.values()) sendProgress(work, event)
      const frame = frameOf(event)
      if (frame) send(frame)
    }
  }

  return write
}
