import type { BrainEvent } from '../../generated/brain.ts'
import { fieldsOf, textOf } from '../../json.ts'
import type { Emit } from '../../unified/events.ts'
import type { Dialect, Flag, OrderCheck, Reader, Wire } from '../dialect.ts'
import { type Reply, wordFor } from '../reply.ts'

export const brain: Dialect = {
  framing: 'lines',
  owns: (payload) =>
    payload.type === 'token' || payload.type === 'thinking' || (payload.type === 'done' && !('finish' in payload)),
  createReader,
  carries: ['reasoning'],
  createWriter,
  createOrderCheck,
}

function createReader(reply: Reply): Reader {
  return {
    read(event) {
      const { type } = event
      if (type === 'token') reply.prose('text_delta', event.content)
      else if (type === 'thinking') reply.prose('reasoning_delta', event.content)
      else if (type === 'error') {
        // The keys of an error are undocumented.
        const words = [event.message, event.error, fieldsOf(event.error).message, event.content, event.detail]
        reply.fail({ message: words.find(textOf) ?? JSON.stringify(event), code: event.code })
      } else {
        const { type: _, ...rest } = event
        if (Object.keys(rest).length > 0) reply.extension(`brain.${textOf(type) ?? 'event'}`, rest)
        if (type === 'done') reply.done('stop')
      }
    },
  }
}

function createWriter({ send, lose }: Wire): Emit {
  const sendEvent = (event: BrainEvent): void => send({ data: JSON.stringify(event) })
  let id = 'request-0'
  return (event) => {
    if (event.type === 'text_delta') sendEvent({ type: 'token', content: event.text })
    else if (event.type === 'reasoning_delta') sendEvent({ type: 'thinking', content: event.text })
    else if (event.type === 'start') id = event.id ?? id
    else if (event.type === 'error') sendEvent({ type: 'error', ...{ message: event.message, code: event.code } })
    else if (event.type === 'done' && event.finish !== 'truncated' && event.finish !== 'error') {
      const type = wordFor({ done: 'stop' }, event, lose)
      sendEvent({ type, conversation_id: id, used_context: {}, request_id: id })
    }
  }
}

function createOrderCheck(flag: Flag): OrderCheck {
  let failed = false
  return {
    check({ type }) {
      if (failed && (type === 'token' || type === 'thinking')) flag('conventions', `a ${type} event follows an error`)
      failed ||= type === 'error'
    },
  }
}
