import type { Message, Part, ProsePart, ToolCallPart, Usage } from '../generated/message.ts'
import type { UnifiedEvent } from '../generated/unified.ts'
import { withoutUndefined } from '../json.ts'
import { placeCitations } from './citations.ts'
import { CUT_SHORT, type EventOf, PROSE_KINDS, type ProseType, settledFinish } from './events.ts'

export interface Fold {
  push(event: UnifiedEvent): void
  /** The message so far, which later events leave unchanged. Until `done`, its finish is `truncated`. */
  message(): Message
}

/** Folds all the events of a stream into its message. */
export async function fold(events: Iterable<UnifiedEvent> | AsyncIterable<UnifiedEvent>): Promise<Message> {
  const folding = createFold()
  for await (const event of events) folding.push(event)
  return folding.message()
}

export function createFold(): Fold {
  const parts: Part[] = []
  const calls = new Map<number, ToolCallPart>()
  const citations: EventOf<'citation'>[] = []
  const extensions: NonNullable<Message['extensions']> = []
  const choices = new Map<number, Fold>()
  const work = new Map<string, Pick<EventOf<'progress'>, 'name' | 'labels'> & { inner: Fold }>()
  let start: EventOf<'start'> | undefined
  let usage: Usage | undefined
  let error: Message['error']
  let done: EventOf<'done'> | undefined

  function addProse({ type, text, signature, redacted }: { type: ProseType } & Omit<ProsePart, 'type'>): void {
    const kind = PROSE_KINDS[type]
    const last = parts.at(-1)
    if (last?.type === kind && last.signature === undefined && !last.redacted && !redacted) {
      last.text += text
      if (signature !== undefined) last.signature = signature
    } else if (text !== '' || signature !== undefined) {
      parts.push(withoutUndefined({ type: kind, text, signature, redacted }))
    }
  }

  function push(event: UnifiedEvent): void {
    if (done) return
    switch (event.type) {
      case 'text_delta':
      case 'reasoning_delta':
      case 'plan_delta':
      case 'refusal_delta':
        addProse(event)
        break
      case 'tool_call': {
        const { id, name, signature } = event
        const part = withoutUndefined<ToolCallPart>({ type: 'tool_call', id, name, arguments: '', signature })
        calls.set(event.call, part)
        parts.push(part)
        break
      }
      case 'json_delta': {
        // Arguments whose call was never opened are kept, as a call without a name.
        if (!calls.has(event.call)) push({ type: 'tool_call', call: event.call, name: '' })
        const call = calls.get(event.call)
        if (call) call.arguments += event.json
        break
      }
      case 'server_tool_call':
      case 'server_tool_result':
      case 'media':
        parts.push(event)
        break
      case 'opaque_part':
        parts.push({ ...event, type: 'opaque' })
        break
      case 'citation':
        citations.push(event)
        break
      case 'extension':
        extensions.push({ name: event.name, value: event.value })
        break
      case 'usage': {
        const { inputTokens, outputTokens, cachedInputTokens, reasoningTokens } = event
        usage = { ...usage, ...withoutUndefined({ inputTokens, outputTokens, cachedInputTokens, reasoningTokens }) }
        break
      }
      case 'choice':
        if (!choices.has(event.index)) choices.set(event.index, createFold())
        choices.get(event.index)?.push(event.event)
        break
      case 'progress': {
        const { name = event.name, labels = event.labels, inner = createFold() } = work.get(event.id) ?? {}
        work.set(event.id, { name, labels, inner })
        inner.push(event.event)
        break
      }
      case 'start':
        start ??= event
        break
      case 'error':
        error ??= withoutUndefined({ message: event.message, code: event.code })
        break
      case 'done':
        done = event
    }
  }

  function message(): Message {
    const finish = settledFinish(done?.finish ?? 'truncated', error !== undefined, calls.size)
    const copies = parts.map((part): Part => {
      const takesNothing = part.type === 'tool_call' && part.arguments === '' && !CUT_SHORT.includes(finish)
      return takesNothing ? { ...part, arguments: '{}' } : { ...part }
    })
    const joined = (kind: ProsePart['type']): string =>
      copies.map((part) => (part.type === kind ? part.text : '')).join('')
    const text = joined('text')
    return withoutUndefined({
      id: start?.id,
      model: start?.model,
      text,
      reasoning: joined('reasoning'),
      plan: joined('plan') || undefined,
      refusal: joined('refusal') || undefined,
      toolCalls: copies
        .filter((part) => part.type === 'tool_call')
        .map((part) => withoutUndefined({ id: part.id, name: part.name, arguments: part.arguments })),
      usage,
      finish,
      finishReason: done?.reason,
      error,
      parts: copies,
      citations: unlessEmpty(placeCitations(citations, text)),
      otherChoices: unlessEmpty(
        [...choices].sort(([a], [b]) => a - b).map(([index, inner]) => ({ index, message: inner.message() })),
      ),
      progress: unlessEmpty(
        [...work].map(([id, { inner, ...about }]) => withoutUndefined({ id, ...about, message: inner.message() })),
      ),
      extensions: unlessEmpty([...extensions]),
    })
  }

  return { push, message }
}

function unlessEmpty<Item>(items: Item[]): Item[] | undefined {
  return items.length > 0 ? items : undefined
}
