import type { Finish, UnifiedEvent } from '../generated/unified.ts'
import { countOf, isFields, lookUp } from '../json.ts'

export type EventOf<Type extends UnifiedEvent['type']> = Extract<UnifiedEvent, { type: Type }>
export type Emit = (event: UnifiedEvent) => void

export const PROSE_KINDS = {
  text_delta: 'text',
  reasoning_delta: 'reasoning',
  plan_delta: 'plan',
  refusal_delta: 'refusal',
} as const

export type ProseType = keyof typeof PROSE_KINDS

export const FINISHES: Finish[] = ['stop', 'length', 'tool_calls', 'content_filter', 'error', 'truncated', 'other']

/** After these, a call with no arguments may have lost them. */
export const CUT_SHORT: Finish[] = ['length', 'error', 'truncated']

const MAX_WRAPPING = 16

type Test = (value: unknown) => boolean

const text: Test = (value) => typeof value === 'string'
const count: Test = (value) => countOf(value) !== undefined
const present: Test = (value) => value !== undefined
const optional =
  (test: Test): Test =>
  (value) =>
    value === undefined || test(value)
const [maybeText, maybeCount] = [optional(text), optional(count)]

// The schema says the same, and a test holds the two together. A decoder should not need ajv.
const KEYS: Record<UnifiedEvent['type'], Record<string, Test>> = {
  start: { id: maybeText, model: maybeText },
  text_delta: { text, signature: maybeText },
  reasoning_delta: { text, signature: maybeText, redacted: optional((value) => typeof value === 'boolean') },
  plan_delta: { text },
  refusal_delta: { text },
  tool_call: { call: count, name: text, id: maybeText, signature: maybeText },
  json_delta: { call: count, json: text },
  server_tool_call: { name: text, arguments: text, id: maybeText, signature: maybeText },
  server_tool_result: { result: present, id: maybeText, signature: maybeText },
  media: { mediaType: text, base64: text, signature: maybeText },
  opaque_part: { name: text, value: present, signature: maybeText },
  citation: {
    url: maybeText,
    title: maybeText,
    text: maybeText,
    start: maybeCount,
    end: maybeCount,
    unit: optional((value) => value === 'bytes'),
  },
  extension: { name: text, value: present },
  usage: {
    inputTokens: maybeCount,
    outputTokens: maybeCount,
    cachedInputTokens: maybeCount,
    reasoningTokens: maybeCount,
  },
  choice: { index: (value) => count(value) && value !== 0 },
  progress: {
    id: text,
    name: maybeText,
    labels: optional((value) => isFields(value) && Object.values(value).every(text)),
  },
  error: { message: text, code: maybeText },
  done: { finish: (value) => FINISHES.includes(value as Finish), reason: maybeText },
}

/** Whether a value is an event, one of a type that a later version may have added, or neither. */
export function classify(value: unknown, depth = 0): 'event' | 'unknown' | 'malformed' {
  if (!isFields(value) || typeof value.type !== 'string' || depth > MAX_WRAPPING) return 'malformed'
  // These two make up nearly all of a stream, and the table takes longer than parsing them did.
  if (value.type === 'text_delta' && text(value.text) && value.signature === undefined) return 'event'
  if (value.type === 'json_delta' && text(value.json) && count(value.call)) return 'event'
  const keys = lookUp(KEYS, value.type)
  if (!keys) return 'unknown'
  for (const key in keys) if (!keys[key]?.(value[key])) return 'malformed'
  return value.type === 'choice' || value.type === 'progress' ? classify(value.event, depth + 1) : 'event'
}

export function isUnifiedEvent(value: unknown): value is UnifiedEvent {
  return classify(value) === 'event'
}

/** How a stream ends, given how it says that it does. */
export function settledFinish(stated: Finish, failed: boolean, calls: number): Finish {
  if (failed) return 'error'
  return stated === 'stop' && calls > 0 ? 'tool_calls' : stated
}
