import type { Usage } from '../../generated/message.ts'
import type { Fields } from '../../json.ts'
import { codePointsIn } from '../../unified/citations.ts'
import type { Emit, EventOf } from '../../unified/events.ts'
import { identify, inSequence } from '../calls.ts'
import { LATE_USAGE, namedFrame, type Wire } from '../dialect.ts'
import { wordFor } from '../reply.ts'
import { FINISHES } from './reader.ts'

type Kind = 'output_text' | 'refusal' | 'summary_text' | 'function_call'

/** The item that is being written. Each has one part. */
interface Open {
  kind: Kind
  item: Fields
  text: string
  annotations: Fields[]
  /** Where in the answer it starts. */
  offset: number
}

/** For each kind: the stem of its events, and the key of its whole text. */
const STEMS: Record<Kind, [string, string]> = {
  output_text: ['response.output_text', 'text'],
  refusal: ['response.refusal', 'refusal'],
  summary_text: ['response.reasoning_summary_text', 'text'],
  function_call: ['response.function_call_arguments', 'arguments'],
}

export function createWriter(wire: Wire): Emit {
  const { lose } = wire
  const envelope = { id: 'resp_0', object: 'response', created_at: 0, model: 'unknown' }
  const output: Fields[] = []
  let sequence = 0
  let answerLength = 0
  let open: Open | undefined
  let usage: Usage | undefined
  let error: EventOf<'error'> | undefined

  function send(type: string, fields: Fields): void {
    if (sequence === 0 && type !== 'response.created') {
      send('response.created', { response: { ...envelope, status: 'in_progress', output: [] } })
    }
    wire.send(namedFrame({ type, ...{ sequence_number: sequence++, ...fields } }))
  }

  function sendInItem({ kind, item }: Open, type: string, fields: Fields): void {
    const slot = kind !== 'function_call' && { [kind === 'summary_text' ? 'summary_index' : 'content_index']: 0 }
    send(type, { item_id: item.id, output_index: output.length, ...slot, ...fields })
  }

  function sendPart(current: Open, step: 'added' | 'done'): Fields {
    const { kind, text, annotations } = current
    const part = { type: kind, [STEMS[kind][1]]: text, ...(kind === 'output_text' && { annotations }) }
    const stem = kind === 'summary_text' ? 'response.reasoning_summary_part' : 'response.content_part'
    sendInItem(current, `${stem}.${step}`, { part })
    return part
  }

  function begin(kind: Kind, call?: { id: string; name: string }): Open {
    close()
    const number = output.length
    const item = call
      ? { id: `fc_${number}`, type: kind, status: 'in_progress', call_id: call.id, name: call.name, arguments: '' }
      : kind === 'summary_text'
        ? { id: `rs_${number}`, type: 'reasoning', summary: [] }
        : { id: `msg_${number}`, type: 'message', status: 'in_progress', role: 'assistant', content: [] }
    open = { kind, item, text: '', annotations: [], offset: answerLength }
    send('response.output_item.added', { output_index: number, item })
    if (!call) sendPart(open, 'added')
    return open
  }

  function close(ending: Fields = {}): void {
    if (!open) return
    const { kind, text } = open
    const [stem, key] = STEMS[kind]
    sendInItem(open, `${stem}.done`, { [key]: text })
    const content =
      kind === 'function_call'
        ? { arguments: text }
        : { [kind === 'summary_text' ? 'summary' : 'content']: [sendPart(open, 'done')] }
    const item = { ...open.item, ...('status' in open.item && { status: 'completed' }), ...content, ...ending }
    send('response.output_item.done', { output_index: output.length, item })
    output.push(item)
    open = undefined
  }

  function add(kind: Kind, delta: string): void {
    const current = open?.kind === kind ? open : begin(kind)
    current.text += delta
    if (kind === 'output_text') answerLength += codePointsIn(delta)
    if (delta) sendInItem(current, `${STEMS[kind][0]}.delta`, { delta })
  }

  function cite({ url, title = '', start = 0, end = 0, unit }: EventOf<'citation'>): void {
    if (!url || open?.kind !== 'output_text') {
      lose(url ? 'citations that do not follow their text' : 'citations without a URL')
      return
    }
    const { offset, annotations } = open
    if (unit) lose("citations' offsets in bytes")
    const [from, to] = [start, end].map((at) => (unit ? 0 : Math.max(0, at - offset)))
    const annotation = { type: 'url_citation', url, title, start_index: from, end_index: to }
    const fields = { annotation_index: annotations.push(annotation) - 1, annotation }
    sendInItem(open, 'response.output_text.annotation.added', fields)
  }

  function end(done: EventOf<'done'>): void {
    // Any reason is allowed for an incomplete response, so this need not pass for a whole one.
    const word = done.finish === 'other' ? (done.reason ?? 'other') : wordFor(FINISHES, done, lose)
    const status = word === 'completed' || word === 'failed' ? word : 'incomplete'
    close(status === 'completed' ? {} : { status: 'incomplete' })
    const { inputTokens = 0, outputTokens = 0, cachedInputTokens = 0, reasoningTokens = 0 } = usage ?? {}
    const response = {
      ...envelope,
      status,
      ...(error && { error: { code: error.code ?? 'server_error', message: error.message } }),
      ...(status === 'incomplete' && { incomplete_details: { reason: word } }),
      output,
      usage: usage && {
        input_tokens: inputTokens,
        input_tokens_details: { cached_tokens: cachedInputTokens },
        output_tokens: outputTokens,
        output_tokens_details: { reasoning_tokens: reasoningTokens },
        total_tokens: inputTokens + outputTokens,
      },
    }
    send(`response.${status}`, { response })
  }

  return inSequence(lose, (event) => {
    if (event.type === 'text_delta') add('output_text', event.text)
    else if (event.type === 'refusal_delta') add('refusal', event.text)
    else if (event.type === 'reasoning_delta') {
      add('summary_text', event.text)
      if (event.signature) close({ encrypted_content: event.signature })
    } else if (event.type === 'tool_call') begin('function_call', identify(event, lose))
    else if (event.type === 'json_delta') add('function_call', event.json)
    else if (event.type === 'citation') cite(event)
    else if (event.type === 'usage') usage = { ...usage, ...event }
    else if (event.type === 'error') error = event
    else if (event.type === 'start') {
      envelope.id = event.id ?? envelope.id
      envelope.model = event.model ?? envelope.model
    } else if (event.type === 'done' && event.finish !== 'truncated') end(event)
    else if (event.type === 'done' && usage) lose(LATE_USAGE)
  })
}
