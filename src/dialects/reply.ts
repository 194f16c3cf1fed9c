import type { Usage } from '../generated/message.ts'
import type { Finish } from '../generated/unified.ts'
import { fieldsOf, lookUp, textOf, withoutUndefined } from '../json.ts'
import { CUT_SHORT, type Emit, type EventOf, type ProseType, settledFinish } from '../unified/events.ts'

/** Gives the unified events of one stream, choice or piece of inner work, and keeps them to the grammar. */
export interface Reply {
  /** Gives an event, without its undefined keys. */
  emit: Emit
  /** The same for one that has none. */
  relay: Emit
  /** Does nothing unless this is the first event. */
  start(id: unknown, model?: unknown): void
  /** Does nothing for a value that is no text. */
  prose(type: ProseType, text: unknown, signature?: string): void
  /** Returns the call's number. */
  openCall(call: Omit<EventOf<'tool_call'>, 'type' | 'call'>): number
  json(call: number, piece: unknown): void
  /** Does nothing unless a count has changed. */
  usage(counts: Usage): void
  extension(name: string, value: unknown): void
  /** Takes a provider's error: a string, or an object with a message. */
  fail(error: unknown): void
  done(finish: Finish, reason?: string): void
  readonly failed: boolean
  readonly ended: boolean
}

const NO_USAGE: Usage = {}

export function createReply(onEvent: Emit): Reply {
  const hasArguments: boolean[] = []
  let started = false
  let lastUsage = NO_USAGE

  const give: Emit = (event) => {
    if (reply.ended) return
    started = true
    onEvent(event)
  }

  const reply = {
    failed: false,
    ended: false,
    relay: give,
    emit(event): void {
      give(withoutUndefined(event))
    },
    start(id, model): void {
      if (!started && (textOf(id) || textOf(model))) reply.emit({ type: 'start', id: textOf(id), model: textOf(model) })
    },
    prose(type, text, signature): void {
      if (signature !== undefined) give({ type, text: textOf(text) ?? '', signature } as EventOf<ProseType>)
      else if (typeof text === 'string' && text !== '') give({ type, text })
    },
    openCall(opened): number {
      const call = hasArguments.push(false) - 1
      reply.emit({ type: 'tool_call', call, ...opened })
      return call
    },
    json(call, piece): void {
      if (typeof piece !== 'string' || piece === '') return
      hasArguments[call] = true
      give({ type: 'json_delta', call, json: piece })
    },
    usage(counts): void {
      if (sameUsage(counts, lastUsage) || sameUsage(counts, NO_USAGE)) return
      lastUsage = counts
      reply.emit({ type: 'usage', ...counts })
    },
    extension(name, value): void {
      if (value !== undefined && value !== null) give({ type: 'extension', name, value })
    },
    fail(error): void {
      const { message, code, type, status } = fieldsOf(error)
      reply.failed = true
      reply.emit({
        type: 'error',
        message: textOf(error) ?? textOf(message) ?? (error ? JSON.stringify(error) : 'The provider gave no details.'),
        code: textOf(code) ?? textOf(status) ?? textOf(type) ?? (typeof code === 'number' ? String(code) : undefined),
      })
    },
    done(stated, reason): void {
      const finish = settledFinish(stated, reply.failed, hasArguments.length)
      if (!CUT_SHORT.includes(finish))
        for (const [call, has] of hasArguments.entries()) if (!has) reply.json(call, '{}')
      reply.emit({ type: 'done', finish, reason })
      reply.ended = true
    },
  } satisfies Reply as Omit<Reply, 'failed' | 'ended'> & { failed: boolean; ended: boolean }
  return reply
}

function sameUsage(a: Usage, b: Usage): boolean {
  return (
    a.inputTokens === b.inputTokens &&
    a.outputTokens === b.outputTokens &&
    a.cachedInputTokens === b.cachedInputTokens &&
    a.reasoningTokens === b.reasoningTokens
  )
}

/** The reply of a choice: the stream's own for the first, and one whose events come wrapped for any other. */
export function replyOfChoice(reply: Reply, index: number): Reply {
  return index === 0 ? reply : createReply((event) => reply.emit({ type: 'choice', index, event }))
}

/** A provider's words for a finish. The first word for each is the one that is written. */
export type Finishes = Record<string, Finish>

export function finishWith(reply: Reply, finishes: Finishes, word: string | undefined): void {
  reply.done(lookUp(finishes, word) ?? 'other', word)
}

/** The provider's word for a finish, or for a normal stop if it has none. */
export function wordFor(finishes: Finishes, { finish, reason }: EventOf<'done'>, lose: (what: string) => void): string {
  if (reason !== undefined && lookUp(finishes, reason) === finish) return reason
  // A finish of another kind has no word but its own.
  const find = (wanted: Finish): string | undefined =>
    Object.keys(finishes).find((word) => finishes[word] === wanted && (wanted !== 'other' || /^other$/i.test(word)))
  const word = find(finish)
  if (word === undefined && finish !== 'tool_calls') lose(`the finish "${finish}", which is written as a normal stop`)
  return word ?? find('stop') ?? ''
}
