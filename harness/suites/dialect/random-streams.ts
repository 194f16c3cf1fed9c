import fc from 'fast-check'
import type { Dialect, Frame } from '../../../src/dialects/dialect.ts'
import { createFrameWriter } from '../../../src/dialects/encode.ts'
import { spellFrame } from '../../../src/dialects/framer.ts'
import type { MessageExpectation } from '../../../src/generated/case.ts'
import { isFields, parseJson } from '../../../src/json.ts'
import type { KnownStream } from '../suite.ts'
import { UNKNOWN_KEY } from './plainer-contents.ts'
import { type Content, messages } from './random-messages.ts'

/** One server's way of writing JSON. */
interface Spelling {
  asciiOnly: boolean
  spaced: boolean
  reversed: boolean
  unknownKey: boolean
}

const spellings: fc.Arbitrary<Spelling> = fc.record({
  asciiOnly: fc.boolean(),
  spaced: fc.boolean(),
  reversed: fc.boolean(),
  unknownKey: fc.boolean(),
})

export function drawStreams(
  dialect: Dialect,
  contents: Content[],
  seed: number,
  count: number,
): KnownStream<MessageExpectation>[] {
  const drawn = fc.sample(fc.tuple(messages(dialect, contents), spellings), { seed, numRuns: count })
  return drawn.map(([{ events, expected }, spelling]) => {
    let stream = ''
    const send = (frame: Frame): void => {
      stream += spellFrame(dialect, { ...frame, data: respell(dialect, frame, spelling) })
    }
    const write = createFrameWriter(dialect, { send, lose() {} })
    for (const event of events) write(event)
    return { bytes: new TextEncoder().encode(stream), expected }
  })
}

function respell(dialect: Dialect, frame: Frame, spelling: Spelling): string {
  const value = parseJson(frame.data)
  const isRaw = dialect.parse?.(frame)?.data === frame.data
  if (value === undefined || isRaw) return frame.data
  const text = spell(isFields(value) && spelling.unknownKey ? { ...value, [UNKNOWN_KEY]: 'a1' } : value, spelling)
  const escaped = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`
  return spelling.asciiOnly ? text.replace(/[^\0-\x7f]/g, escaped) : text
}

function spell(value: unknown, spelling: Spelling): string {
  const space = spelling.spaced ? ' ' : ''
  if (Array.isArray(value)) return `[${value.map((each) => spell(each, spelling)).join(`,${space}`)}]`
  if (!isFields(value)) return JSON.stringify(value)
  const members = Object.entries(value).map(
    ([key, field]) => `${JSON.stringify(key)}:${space}${spell(field, spelling)}`,
  )
  return `{${(spelling.reversed ? members.reverse() : members).join(`,${space}`)}}`
}
