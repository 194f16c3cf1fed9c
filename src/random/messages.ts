import fc from 'fast-check'
import type { Dialect } from '../dialects/dialect.ts'
import type { ExpectedCall, MessageExpectation } from '../generated/case.ts'
import type { UnifiedEvent } from '../generated/unified.ts'
import type { Content } from './contents.ts'

/** The events of a message, with what it was made to say. */
export interface KnownMessage {
  events: UnifiedEvent[]
  expected: MessageExpectation
}

const AWKWARD = [
  '[DONE]',
  'data: ',
  '\n\n',
  '\r\n',
  '"',
  '\\',
  '\\n',
  '}',
  '{"error":1}',
  ' ',
  '\t',
  '\u2028',
  '\uFEFF',
  'null',
  '0',
]

const words = fc
  .array(
    fc.oneof(
      fc.constantFrom('tide', ' the', ' harbour', 'é', ' 港', '🌊', '.'),
      fc.constantFrom(...AWKWARD),
      fc.string({ unit: 'grapheme', minLength: 1, maxLength: 3 }),
    ),
    { minLength: 1, maxLength: 8 },
  )
  // Parsers may look for tags, such as <think>, in the text.
  .map((pieces) => pieces.join('').replaceAll('<', '‹'))

const value = fc.oneof(words, fc.integer(), fc.boolean(), fc.constant(null), fc.array(fc.nat(99), { maxLength: 3 }))
const keys = fc.constantFrom('port', 'days', 'note', 'höhe', 'data')
const json = fc
  .dictionary(keys, fc.oneof(value, fc.dictionary(keys, value, { maxKeys: 2 })), { minKeys: 1, maxKeys: 3 })
  .map((each) => JSON.stringify(each))

/** A text with its tokens, which end between code points. */
function inTokens(text: fc.Arbitrary<string>): fc.Arbitrary<string[]> {
  return fc.tuple(text, fc.array(fc.nat(0xffff), { maxLength: 5 })).map(([whole, picks]) => {
    const characters = Array.from(whole)
    const ends = [...new Set(picks.map((pick) => 1 + (pick % characters.length))).add(characters.length)].sort(
      (a, b) => a - b,
    )
    return ends.map((end, index) => characters.slice(ends[index - 1] ?? 0, end).join(''))
  })
}

export function messages(dialect: Dialect, contents: Content[]): fc.Arbitrary<KnownMessage> {
  const has = (content: Content): boolean => contents.includes(content)
  // A dialect that has no tools has one JSON output in place of text.
  const namesCalls = !dialect.parse
  const call = fc.record({ name: fc.constantFrom('get_tide', 'get_wind', 'log'), pieces: inTokens(json) })
  return fc
    .record({
      text: inTokens(words),
      reasoning: has('reasoning') ? inTokens(words) : fc.constant<string[]>([]),
      calls: fc.array(call, has('tool calls') ? { minLength: 1, maxLength: namesCalls ? 3 : 1 } : { maxLength: 0 }),
      usage: has('usage')
        ? fc.record({
            inputTokens: fc.integer({ min: 1, max: 99_999 }),
            outputTokens: fc.integer({ min: 1, max: 9999 }),
          })
        : fc.constant(undefined),
      interleaved: fc.boolean(),
    })
    .map(({ text: answer, reasoning, calls, usage, interleaved }) => {
      const text = calls.length > 0 && !namesCalls ? [] : answer
      const toolCalls = calls.map(
        ({ name, pieces }, index): ExpectedCall => ({
          ...(namesCalls ? { id: `call_${index}x`, name } : { name: '' }),
          arguments: pieces.join(''),
        }),
      )
      const runs = calls.map(({ pieces }, call): UnifiedEvent[] => [
        { type: 'tool_call', call, id: toolCalls[call]?.id, name: toolCalls[call]?.name ?? '' },
        ...pieces.map((piece): UnifiedEvent => ({ type: 'json_delta', call, json: piece })),
      ])
      const finish = calls.length > 0 ? 'tool_calls' : 'stop'
      const events: UnifiedEvent[] = [
        { type: 'start', id: 'reply-1', model: 'tide-1' },
        ...reasoning.map((piece): UnifiedEvent => ({ type: 'reasoning_delta', text: piece })),
        ...text.map((piece): UnifiedEvent => ({ type: 'text_delta', text: piece })),
        ...(interleaved ? inTurns(runs) : runs.flat()),
        ...(usage ? [{ type: 'usage' as const, ...usage }] : []),
        { type: 'done', finish },
      ]
      return {
        events,
        expected: {
          text: text.join(''),
          reasoning: reasoning.join(''),
          toolCalls,
          usage: usage && { ...usage },
          finish,
        },
      }
    })
}

function inTurns<Item>(runs: Item[][]): Item[] {
  const longest = Math.max(0, ...runs.map((run) => run.length))
  return Array.from({ length: longest }, (_, turn) => runs.flatMap((run) => run.slice(turn, turn + 1))).flat()
}
