import { fieldsOf, listOf, lookUp } from '../../json.ts'
import { checkName, type Flag, type OrderCheck } from '../dialect.ts'

const BLOCKS_OF_DELTA: Record<string, RegExp> = {
  text_delta: /^text$/,
  citations_delta: /^text$/,
  thinking_delta: /^thinking$/,
  signature_delta: /^thinking$/,
  input_json_delta: /tool_use$/,
}

export function createOrderCheck(flag: Flag): OrderCheck {
  const open = new Map<unknown, string>()
  let blocks = 0
  let started = false
  let hasReason = false

  return {
    check(event, frame) {
      // The official SDKs skip an event that has no name.
      checkName(event, frame, (cause) => flag('order', cause))
      const { type, index } = event
      if (type === 'message_start') {
        if (started) flag('order', 'message_start comes a second time')
        started = true
        blocks = listOf(fieldsOf(event.message).content).length
        hasReason = Boolean(fieldsOf(event.message).stop_reason)
      } else if (!started && /^(message|content_block)_/.test(String(type))) {
        flag('order', `${type} comes before message_start`)
        started = true
      }

      if (type === 'content_block_start') {
        if (index !== blocks) flag('order', `a block has the index ${JSON.stringify(index)} where ${blocks} is due`)
        if (open.size > 0) flag('conventions', 'a block starts while another is open')
        if (hasReason) flag('conventions', 'a block starts after the stop reason')
        blocks = typeof index === 'number' ? index + 1 : blocks
        open.set(index, String(fieldsOf(event.content_block).type))
      } else if (type === 'content_block_delta' || type === 'content_block_stop') {
        const [block, delta] = [open.get(index), fieldsOf(event.delta).type]
        if (block === undefined) flag('order', `${type} is for a block that is not open`)
        else if (lookUp(BLOCKS_OF_DELTA, delta)?.test(block) === false)
          flag('order', `${delta} is for a ${block} block`)
        if (type === 'content_block_stop') open.delete(index)
      } else if (type === 'message_delta') hasReason ||= Boolean(fieldsOf(event.delta).stop_reason)
      else if (type === 'message_stop') {
        if (open.size > 0) flag('conventions', 'a block never gets content_block_stop')
        if (!hasReason) flag('conventions', 'message_stop comes with no stop reason before it')
      }
    },
  }
}
