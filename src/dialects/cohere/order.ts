import { checkName, type Flag, type OrderCheck } from '../dialect.ts'

const PAIRED = /^(content|tool-call|citation)-(start|delta|end)$/

export function createOrderCheck(flag: Flag): OrderCheck {
  const open = new Set<string>()
  let started = false

  return {
    check(event, frame) {
      checkName(event, frame, (cause) => flag('conventions', cause))
      const { type } = event
      const [, kind, step] = PAIRED.exec(String(type)) ?? []
      if (type === 'message-start' && started) flag('order', 'message-start comes a second time')
      if (kind || type === 'message-start' || type === 'message-end' || type === 'tool-plan-delta') {
        if (!started && type !== 'message-start') flag('order', `${type} comes before message-start`)
        started = true
      }

      const part = `${kind} ${JSON.stringify(event.index ?? 0)}`
      if (step === 'start' && open.has(part)) flag('order', `${part} starts while it is open`)
      if (step && step !== 'start' && !open.has(part)) flag('order', `${type} is for ${part}, which is not open`)
      if (step === 'start') open.add(part)
      if (step === 'end') open.delete(part)
      if (type === 'message-end') for (const each of open) flag('conventions', `${each} never gets its end event`)
    },
  }
}
