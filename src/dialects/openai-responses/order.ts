import { fieldsOf, lookUp, textOf } from '../../json.ts'
import { checkName, type Flag, type OrderCheck } from '../dialect.ts'
import { entryOf } from '../entry.ts'
import { createFingerprint, extend, type Fingerprint, isStartOf } from './fingerprint.ts'
import { STREAMS, stemAndStep, TERMINAL } from './reader.ts'

export function createOrderCheck(flag: Flag): OrderCheck {
  const items = new Map<unknown, 'open' | 'done'>()
  const parts = new Set<string>()
  const streamed = new Map<string, Fingerprint>()
  let sequence: number | undefined
  let first = true

  return {
    check(event, frame) {
      checkName(event, frame, (cause) => flag('conventions', cause))
      const type = textOf(event.type) ?? ''
      const { output_index: index, sequence_number: number } = event
      if (typeof number !== 'number') flag('conventions', 'the event has no sequence_number')
      else if (sequence !== undefined && number <= sequence) flag('conventions', 'sequence_number does not rise')
      sequence = typeof number === 'number' ? number : sequence
      if (!type.startsWith('response.')) return

      // A stream that was resumed starts in the middle of the response.
      if (first && type !== 'response.created') {
        flag(sequence ? 'conventions' : 'order', `the stream starts with ${type}, not response.created`)
      }
      first = false
      const [stem, step] = stemAndStep(type)
      const [track, whole = ''] = lookUp(STREAMS, stem) ?? []
      const slot = `${index} ${event.summary_index ?? event.content_index}`

      if (type === 'response.output_item.added') {
        if (items.has(index)) flag('order', `item ${index} is added a second time`)
        items.set(index, 'open')
      } else if (index !== undefined && items.get(index) !== 'open') {
        if (items.has(index)) flag('conventions', `${type} is for an item that is done`)
        else flag(step === 'delta' ? 'order' : 'conventions', `${type} is for an item that was never added`)
      } else if (step === 'delta' && (track === 'text' || track === 'refusal') && !parts.has(slot)) {
        flag('order', `${type} is for a content part that was never added`)
      }
      if (type === 'response.output_item.done') items.set(index, 'done')
      if (type === 'response.content_part.added') parts.add(slot)

      const key = `${track} ${slot}`
      if (track && step === 'delta') extend(entryOf(streamed, key, createFingerprint), textOf(event.delta) ?? '')
      if (track && step === 'done') {
        const [pieces, stated] = [streamed.get(key), event[whole]]
        if (pieces && !(typeof stated === 'string' && stated.length === pieces.length && isStartOf(pieces, stated))) {
          // OpenAI may restate a summary in other words.
          flag(track === 'summary' ? 'conventions' : 'order', `the deltas do not add up to ${type}`)
        }
        streamed.delete(key)
      }
      if (
        TERMINAL.test(type) &&
        fieldsOf(event.response).status === 'completed' &&
        [...items.values()].includes('open')
      ) {
        flag('conventions', 'an item never gets response.output_item.done')
      }
    },
  }
}
