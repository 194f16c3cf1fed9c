import { countOf, type Fields, fieldsOf, listOf, lookUp, textOf } from '../../json.ts'
import type { Reader } from '../dialect.ts'
import { entryOf } from '../entry.ts'
import { type Finishes, finishWith, type Reply } from '../reply.ts'
import { createItems, type Item, type Track } from './items.ts'

/** The statuses, and the reasons for `incomplete`. */
export const FINISHES: Finishes = {
  completed: 'stop',
  max_output_tokens: 'length',
  content_filter: 'content_filter',
  failed: 'error',
}

/** What each pair of `.delta` and `.done` events streams, and the key under which `.done` has all of it. */
export const STREAMS: Record<string, [Track, string]> = {
  'response.output_text': ['text', 'text'],
  'response.refusal': ['refusal', 'refusal'],
  'response.reasoning_text': ['reasoning', 'text'],
  'response.reasoning_summary_text': ['summary', 'text'],
  'response.function_call_arguments': ['arguments', 'arguments'],
  'response.custom_tool_call_input': ['input', 'input'],
}

const TRACK_OF_DELTA = new Map(Object.entries(STREAMS).map(([stem, [track]]) => [`${stem}.delta`, track]))

export const TERMINAL = /^response\.(completed|incomplete|failed|cancelled)$/
const OPENING = /^response\.(created|queued|in_progress)$/

export function stemAndStep(type: string): [string, string] {
  const dot = type.lastIndexOf('.')
  return [type.slice(0, dot), type.slice(dot + 1)]
}

export function createReader(reply: Reply): Reader {
  const newItem = createItems(reply)
  // By output_index, since some backends change an item's id from event to event.
  const items = new Map<unknown, Item>()

  function itemOf(event: Fields): Item {
    const key = event.output_index ?? event.item_id ?? fieldsOf(event.item).id
    return entryOf(items, key, newItem)
  }

  /** The terminal response may leave items out, and may have other ids for them. */
  function readOutput(output: readonly Fields[]): void {
    const unmatched = new Set(items.values())
    const matches = output.map((wire) => {
      const item = [...unmatched].find((each) => each.is(wire))
      if (item) unmatched.delete(item)
      return item
    })
    for (const [position, wire] of output.entries()) {
      const item = matches[position] ?? [...unmatched].find((each) => each.resembles(wire)) ?? newItem()
      unmatched.delete(item)
      item.finish(wire)
    }
  }

  function readTerminal(step: string, response: Fields): void {
    readOutput(listOf(response.output))
    const usage = fieldsOf(response.usage)
    reply.usage({
      inputTokens: countOf(usage.input_tokens),
      outputTokens: countOf(usage.output_tokens),
      cachedInputTokens: countOf(fieldsOf(usage.input_tokens_details).cached_tokens),
      reasoningTokens: countOf(fieldsOf(usage.output_tokens_details).reasoning_tokens),
    })
    const status = step === 'completed' ? (textOf(response.status) ?? step) : step
    if (status === 'failed' && !reply.failed) reply.fail(response.error)
    finishWith(
      reply,
      FINISHES,
      (status === 'incomplete' && textOf(fieldsOf(response.incomplete_details).reason)) || status,
    )
  }

  function readOther(type: string, slot: unknown, event: Fields): void {
    const [stem, step] = stemAndStep(type)
    const [track, whole = ''] = lookUp(STREAMS, stem) ?? []
    if (track && step === 'done') itemOf(event).complete(track, slot, event[whole])
    else if (type === 'response.output_item.added') itemOf(event).begin(fieldsOf(event.item))
    else if (type === 'response.output_item.done') itemOf(event).finish(fieldsOf(event.item))
    else if (type === 'response.output_text.annotation.added') itemOf(event).cite(slot, fieldsOf(event.annotation))
    else if (stem.endsWith('_part') && step === 'done') itemOf(event).completePart(slot, fieldsOf(event.part))
    else if (OPENING.test(type)) reply.start(fieldsOf(event.response).id, fieldsOf(event.response).model)
    else if (TERMINAL.test(type)) readTerminal(step, fieldsOf(event.response))
    else if (type === 'error' || event.error) reply.fail(event.error ?? { message: event.message, code: event.code })
    // The other events of an item say nothing that the finished item does not.
    else if (event.output_index === undefined && type !== 'keepalive')
      reply.extension(`openai-responses.${type}`, event)
  }

  // Deltas come in runs, and comparing a type with the last takes less time than looking it up.
  let lastType = ''
  let track: Track | undefined
  return {
    read(event, frame) {
      const type = textOf(event.type) ?? frame.event ?? 'event'
      const slot = event.summary_index ?? event.content_index
      if (type !== lastType) track = TRACK_OF_DELTA.get(type)
      lastType = type
      if (track) itemOf(event).add(track, slot, event.delta)
      else readOther(type, slot, event)
    },
  }
}
