import { DISPUTED_BYTES } from '../../../src/corpus/large-sse-cases.ts'
import { blocksOf, fieldOf, givesEvent, isBlank, type Line, readLayout } from '../../../src/framing/lines.ts'
import type { EventsExpectation, ExpectedEvent } from '../../../src/generated/case.ts'
import { createSseDecoder } from '../../../src/sse/index.ts'

const SENTINEL = '[DONE]'

/**
 * The accepted outcomes of a stream that was made by shrinking or simplifying a failure, by the reference decoder.
 * They only ever explain a failure; every verdict rests on a fixture or on how a stream was built.
 */
export function acceptedOutcomes(bytes: Uint8Array): EventsExpectation[] {
  const { lines } = readLayout(bytes)
  const eventBlocks = blocksOf(lines).filter(givesEvent)
  const events: ExpectedEvent[] = []
  createSseDecoder((event) => {
    const inherited = event.id !== '' && !eventBlocks[events.length]?.some(setsId)
    events.push(inherited ? { ...event, idInherited: true } : event)
  }).push(bytes)

  const last = lines.at(-1)
  const mayThrow = events.length === 0 || bytes.length > DISPUTED_BYTES || (last !== undefined && !isBlank(last))
  const expected = mayThrow ? { events, mayThrow } : { events }
  const sentinel = events.findIndex(({ data }) => data === SENTINEL)
  return sentinel === -1 ? [expected] : [expected, { events: events.slice(0, sentinel) }]
}

export function setsId(line: Line): boolean {
  const { name, value } = fieldOf(line)
  return name === 'id' && !value.includes('\0')
}
