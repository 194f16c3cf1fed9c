import { lookUp } from '../../json.ts'
import type { Dialect, Flag, OrderCheck } from '../dialect.ts'
import { createReader, DATA_OF_EVENT, parse, spell } from './reader.ts'
import { createWriter } from './writer.ts'

export const braintrust: Dialect = {
  parse,
  spell,
  // The unified format has the same names, but repeats each in its payload.
  owns: (_payload, { event, data }) =>
    event !== 'error' &&
    lookUp(DATA_OF_EVENT, event) !== undefined &&
    !new RegExp(`"type"\\s*:\\s*"${event}"`).test(data),
  createReader,
  carries: ['reasoning', 'tool calls', 'inner progress'],
  createWriter,
  createOrderCheck,
}

function createOrderCheck(flag: Flag): OrderCheck {
  const finished = new Set<unknown>()
  return {
    check({ type, data }, frame) {
      if (frame.event === undefined) flag('order', 'the event has no "event:" line')
      else if (!lookUp(DATA_OF_EVENT, type))
        flag('conventions', `the SDK throws on an event named ${JSON.stringify(type)}`)
      if (type === 'done' && frame.data !== '') flag('conventions', 'the SDK throws on a done event that has data')
      if (type !== 'progress') return
      const { id, event } = data as { id?: unknown; event?: unknown }
      if (finished.has(id)) flag('conventions', "a progress event follows its function's done")
      if (event === 'done') finished.add(id)
    },
  }
}
