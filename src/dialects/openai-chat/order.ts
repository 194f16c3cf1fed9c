import { type Fields, fieldsOf, listOf, lookUp, textOf } from '../../json.ts'
import type { Flag, OrderCheck } from '../dialect.ts'
import { FINISHES } from './reader.ts'

interface Choice {
  finished: boolean
  /** The id and whether there is a name, for each index. */
  calls: Map<unknown, { id: unknown; named: boolean }>
}

export function createOrderCheck(flag: Flag): OrderCheck {
  const choices = new Map<unknown, Choice>()
  let id: unknown

  function checkFragment({ calls }: Choice, fragment: Fields): void {
    const { index } = fragment
    const name = textOf(fieldsOf(fragment.function ?? fragment.custom).name)
    if (typeof index !== 'number') {
      flag('conventions', 'a tool call has no index')
      return
    }
    const call = calls.get(index)
    if (call) {
      if (call.id && fragment.id && fragment.id !== call.id) flag('conventions', 'two tool calls have the same index')
      call.named ||= name !== undefined
      return
    }
    if (index !== calls.size) flag('conventions', 'the indexes of the tool calls do not count from 0')
    if (!fragment.id || !name) flag('conventions', `a tool call's first fragment has no ${name ? 'id' : 'name'}`)
    calls.set(index, { id: fragment.id, named: name !== undefined })
  }

  function checkChoice(wire: Fields): void {
    const delta = fieldsOf(wire.delta)
    const index = wire.index ?? 0
    const choice = choices.get(index) ?? { finished: false, calls: new Map() }
    if (!choices.has(index) && !delta.role) flag('conventions', "a choice's first delta has no role")
    choices.set(index, choice)
    const fragments = listOf(delta.tool_calls)
    if (Array.isArray(delta.content)) flag('conventions', 'content is a list of parts, not a string')
    if (choice.finished && (delta.content || fragments.length > 0)) flag('conventions', 'content follows finish_reason')
    for (const fragment of fragments) checkFragment(choice, fragment)
    if (typeof wire.finish_reason === 'string' && !lookUp(FINISHES, wire.finish_reason)) {
      flag('conventions', `finish_reason is ${JSON.stringify(wire.finish_reason)}, which OpenAI does not define`)
    }
    choice.finished ||= Boolean(wire.finish_reason)
  }

  return {
    check(chunk) {
      if (!chunk.choices && !chunk.error) flag('conventions', 'a chunk has neither choices nor an error')
      if (id && chunk.id && chunk.id !== id) flag('conventions', 'the id changes within the response')
      id = chunk.id || id
      for (const choice of listOf(chunk.choices)) checkChoice(choice)
    },
    end(sawSentinel) {
      const all = [...choices.values()]
      if (all.some(({ calls }) => [...calls.values()].some(({ named }) => !named))) {
        flag('order', 'a tool call never gets its name')
      }
      if (all.length === 0 || all.some(({ finished }) => !finished)) flag('conventions', 'no finish_reason was sent')
      if (!sawSentinel) flag('conventions', 'the stream ends without [DONE]')
    },
  }
}
