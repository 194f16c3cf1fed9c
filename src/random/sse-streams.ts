import fc from 'fast-check'
import type { KnownStream } from '../corpus/cases.ts'
import type { EventsExpectation, ExpectedEvent } from '../generated/case.ts'

export interface Variety {
  text?: boolean
  fields?: boolean
  noise?: boolean
  framing?: boolean
}

/** What a block means, apart from how it is written. */
interface Block {
  data: string[]
  event: string | undefined
  id: string | undefined
  noise: string[]
}

interface Plan {
  blocks: Block[]
  bom: boolean
  /** Each choice of spelling takes the next of these. */
  dice: number[]
}

const WORDS = ['oak', 'elm', 'ash', 'yew', 'x']
const PIECES = [
  ...WORDS,
  ' ',
  '\t',
  ':',
  ': ',
  'data: ',
  '"',
  '\\',
  '{}',
  '\0',
  'é',
  '樫',
  '🌳',
  '\u2028',
  '\u0085',
  '\uFEFF',
  '\uFFFD',
]
const NOISE = [
  ':',
  ': ping',
  ':data: no',
  'season: fall',
  'rustle',
  'Data: no',
  ' data: no',
  'id: \0',
  'retry: 1200',
  ' ',
]
const LINE_ENDS = ['\n', '\r\n', '\r']

/** Streams with the events that they were written from. No parser has a part in the expectation. */
export function sseStreams(variety: Variety): fc.Arbitrary<KnownStream<EventsExpectation>> {
  return plans(variety).map((plan) => ({
    bytes: new TextEncoder().encode(write(plan, variety)),
    expected: { events: eventsOf(plan.blocks) },
  }))
}

function plans({ text, fields, noise, framing }: Variety): fc.Arbitrary<Plan> {
  const word = fc.constantFrom(...WORDS)
  const value = text ? fc.string({ unit: fc.constantFrom(...PIECES), maxLength: 5 }) : word
  const field = fields
    ? fc.oneof(fc.constant(undefined), fc.constantFrom(undefined, ''), value)
    : fc.constant(undefined)
  const block = (leastData: number): fc.Arbitrary<Block> =>
    fc.record({
      data: fc.array(value, { minLength: leastData, maxLength: text || framing ? 3 : 1 }),
      event: field,
      // An id with NUL would be ignored, which the noise covers.
      id: field.map((id) => id?.replaceAll('\0', '')),
      noise: fc.array(fc.constantFrom(...NOISE), { maxLength: noise ? 2 : 0 }),
    })
  return fc.record({
    // A stream with no event at all is one that a parser may refuse.
    blocks: fc
      .tuple(fc.array(block(noise ? 0 : 1), { maxLength: 4 }), block(1))
      .map(([first, last]) => [...first, last]),
    bom: framing ? fc.boolean() : fc.constant(false),
    dice: fc.array(fc.noBias(fc.nat(59)), { minLength: 11, maxLength: 11 }),
  })
}

function eventsOf(blocks: Block[]): ExpectedEvent[] {
  let lastId = ''
  return blocks.flatMap(({ data, event, id }) => {
    lastId = id ?? lastId
    if (data.length === 0) return []
    const inherited = id === undefined && lastId !== '' ? { idInherited: true } : {}
    return [{ event: event || 'message', data: data.join('\n'), id: lastId, ...inherited }]
  })
}

function write({ blocks, bom, dice }: Plan, { framing }: Variety): string {
  let rolls = 0
  const roll = (sides: number): number => (dice[rolls++ % dice.length] ?? 0) % sides

  function fieldLine(name: string, value: string): string {
    if (!framing || value.startsWith(' ') || roll(2) === 0) return `${name}: ${value}`
    return value === '' && roll(2) === 0 ? name : `${name}:${value}`
  }

  let stream = bom ? '\uFEFF' : ''
  for (const { data, event, id, noise } of blocks) {
    const lines = data.map((value) => fieldLine('data', value))
    const others = [...noise]
    if (event !== undefined) others.push(fieldLine('event', event))
    if (id !== undefined) others.push(fieldLine('id', id))
    for (const line of others) lines.splice(roll(lines.length + 1), 0, line)
    for (const line of [...lines, '']) {
      const end = (framing && LINE_ENDS[roll(LINE_ENDS.length)]) || '\n'
      // After a CR, a blank line's LF would be read as the rest of a CRLF.
      stream += line + (line === '' && end === '\n' && stream.endsWith('\r') ? '\r\n' : end)
    }
  }
  return stream
}
