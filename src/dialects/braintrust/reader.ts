import { type Fields, fieldsOf, isFields, lookUp, parseJson, textOf } from '../../json.ts'
import type { Frame, Reader } from '../dialect.ts'
import { failAsMalformed } from '../frame-reader.ts'
import { createReply, type Reply } from '../reply.ts'

export const DATA_OF_EVENT: Record<string, 'string' | 'object' | 'raw' | 'none'> = {
  start: 'none',
  text_delta: 'string',
  reasoning_delta: 'string',
  json_delta: 'raw',
  progress: 'object',
  console: 'object',
  error: 'string',
  done: 'none',
}

export const LABELS = ['object_type', 'format', 'output_type'] as const

/** Gives `{ type, data }`, as Braintrust's SDK does. */
export function parse({ event: type = 'message', data }: Frame): Fields | undefined {
  const form = type === 'text_delta' ? 'string' : (lookUp(DATA_OF_EVENT, type) ?? 'raw')
  if (form === 'raw') return { type, data }
  const value = data === '' && form === 'none' ? '' : parseJson(data)
  if (form === 'none') return { type, data: value ?? data }
  return (form === 'string' ? typeof value === 'string' : isFields(value)) ? { type, data: value } : undefined
}

export function spell({ type, data = '' }: Fields): Frame {
  const isRaw = typeof data === 'string' && lookUp(DATA_OF_EVENT, type) !== 'string'
  return { event: textOf(type), data: isRaw ? data : JSON.stringify(data) }
}

export function createReader(reply: Reply): Reader {
  const functions = new Map<string, (frame: Frame) => void>()

  function openFunction(id: string, about: Fields): (frame: Frame) => void {
    const labels = Object.fromEntries(LABELS.flatMap((key) => (textOf(about[key]) ? [[key, String(about[key])]] : [])))
    const inner = createReply((event) => reply.emit({ type: 'progress', id, name: textOf(about.name), labels, event }))
    const readInner = createEventReader(inner)
    return (frame) => {
      const payload = parse(frame)
      if (!payload) failAsMalformed(inner, frame)
      else if (payload.type === 'start') inner.emit({ type: 'start' })
      else readInner(payload)
    }
  }

  const readOuter = createEventReader(reply)
  return {
    read(payload) {
      if (payload.type !== 'progress') return readOuter(payload)
      const about = fieldsOf(payload.data)
      const id = textOf(about.id) ?? ''
      if (!functions.has(id)) functions.set(id, openFunction(id, about))
      functions.get(id)?.({ event: textOf(about.event), data: textOf(about.data) ?? '' })
    },
  }
}

function createEventReader(reply: Reply): (payload: Fields) => void {
  let call: number | undefined
  return ({ type, data }) => {
    if (type === 'text_delta' || type === 'reasoning_delta') reply.prose(type, data)
    else if (type === 'json_delta') {
      call ??= reply.openCall({ name: '' })
      reply.json(call, data)
    } else if (type === 'error') reply.fail(data)
    else if (type === 'done') reply.done('stop')
    else if (type !== 'start') reply.extension(`braintrust.${type}`, data)
  }
}
