import { isDeepStrictEqual } from 'node:util'
import { readCases, type SseCase } from '../../../src/corpus/cases.ts'
import { largeSseCases } from '../../../src/corpus/large-sse-cases.ts'
import { account } from '../account.ts'
import { departures } from './departures.ts'
import { chromiumOracle, type Oracle, undiciOracle } from './oracles.ts'
import { type StreamServer, startStreamServer } from './server.ts'

const DEFAULT_RETRY_MS = 3000
// An EventSource shows its delay only by waiting. The cases keep wrong readings over a second from the right one.
const EARLY_MS = 50
const LATE_MS = 1000

/** Holds the cases of `sse` against two implementations of EventSource, and returns the problems. */
export async function checkEventSources(): Promise<string[]> {
  const server = await startStreamServer()
  const cases = [...readCases('sse'), ...largeSseCases()]
  const oracles = [await chromiumOracle(server.origin), undiciOracle()]
  const differences = await Promise.all(oracles.map((oracle) => differencesOf(oracle, server, cases)))
  await Promise.all(oracles.map((oracle) => oracle.close()))
  server.close()

  const unconfirmed = cases.filter(({ id }) => differences.every((found) => found.has(id)))
  return [
    ...oracles.flatMap(({ name }, index) =>
      account(name, cases.length, differences[index] ?? new Map(), departures[name]),
    ),
    ...unconfirmed.map(({ id }) => `No oracle confirms ${id}`),
  ]
}

async function differencesOf(oracle: Oracle, server: StreamServer, cases: SseCase[]): Promise<Map<string, string>> {
  const found = new Map<string, string>()
  for (const each of cases) {
    const difference = await compare(oracle, server, each)
    if (difference) found.set(each.id, difference)
  }
  return found
}

async function compare(
  oracle: Oracle,
  server: StreamServer,
  { bytes, expected }: SseCase,
): Promise<string | undefined> {
  const wanted = expected.events.map(({ event, data, id }) => ({ event, data, id }))
  const offer = server.offer(bytes)
  const received = await oracle.read({
    url: offer.url,
    types: [...new Set(['message', ...wanted.map(({ event }) => event), ...possibleTypes(bytes)])],
    awaitReconnection: expected.retry !== undefined,
  })
  if (!isDeepStrictEqual(received, wanted)) return `gave ${JSON.stringify(received).slice(0, 200)}`
  if (expected.retry === undefined) return undefined

  const delay = expected.retry ?? DEFAULT_RETRY_MS
  const waited = offer.reconnectedAfterMs ?? Number.POSITIVE_INFINITY
  return waited < delay - EARLY_MS || waited > delay + LATE_MS
    ? `reconnected after ${Math.round(waited)} ms`
    : undefined
}

/** Each short value in the stream, trimmed or not, so that an event given under a wrong type is seen too. */
function possibleTypes(bytes: Uint8Array): string[] {
  return new TextDecoder()
    .decode(bytes.subarray(0, 4096))
    .split(/[\r\n]/)
    .map((line) => line.slice(line.indexOf(':') + 1))
    .flatMap((value) => [value, value.slice(1), value.trim()])
    .filter((type) => type.length < 100)
}
