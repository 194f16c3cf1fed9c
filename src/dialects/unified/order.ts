import type { UnifiedEvent } from '../../generated/unified.ts'
import { type Emit, isUnifiedEvent } from '../../unified/events.ts'
import { checkName, type Flag, type OrderCheck } from '../dialect.ts'

export function createOrderCheck(flag: Flag): OrderCheck {
  const checkEvent = createGrammar(flag)
  return {
    check(payload, frame) {
      checkName(payload, frame, (cause) => flag('order', cause))
      if (isUnifiedEvent(payload)) checkEvent(payload)
    },
  }
}

/** Checks one stream, and each that is wrapped in it. */
function createGrammar(flag: Flag): Emit {
  const inner = new Map<number | string, Emit>()
  let last: UnifiedEvent['type'] | undefined
  let calls = 0
  let failed = false

  return (event) => {
    if (last === 'done') flag('order', `${event.type} follows the done of its choice or inner work`)
    if (event.type === 'start' && last) flag('order', 'start is not the first event')
    if (event.type === 'json_delta' && event.call >= calls) flag('order', `call ${event.call} has not been opened`)
    if (event.type === 'tool_call') {
      if (event.call !== calls) flag('order', `call ${event.call} opens where call ${calls} is due`)
      calls = Math.max(calls, event.call + 1)
    }
    if (event.type === 'done' && failed && event.finish !== 'error') {
      flag('conventions', `the finish is ${event.finish} after an error`)
    }
    if (event.type === 'choice' || event.type === 'progress') {
      const key = event.type === 'choice' ? event.index : event.id
      if (!inner.has(key)) inner.set(key, createGrammar(flag))
      inner.get(key)?.(event.event)
    }
    failed ||= event.type === 'error'
    last = event.type
  }
}
