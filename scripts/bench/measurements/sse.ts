// Prints the MB/s of bare loops on one workload: over `reference`, `eventsource-parser`, or both in turn.

import { createParser } from 'eventsource-parser'
import { workloads } from '../../../harness/suites/sse/workloads.ts'
import type * as Sse from '../../../src/sse/index.ts'
import { built, inTurn, streamOf } from './in-turn.ts'

const [name = '', ...parsers] = process.argv.slice(2)
const { createSseDecoder } = await built<typeof Sse>('src/sse/index.js')
const { bytes, reads } = streamOf(workloads, name)

let digest = 0
// Reading a character makes the engine join a string that was left in pieces.
function onEvent({ data }: { data: string }): void {
  digest += data.length + data.charCodeAt(0)
}

function reference(): number {
  digest = 0
  const decoder = createSseDecoder(onEvent)
  for (const read of reads) decoder.push(read)
  decoder.end()
  return digest
}

function peer(): number {
  digest = 0
  const decoder = new TextDecoder()
  const parser = createParser({ onEvent })
  for (const read of reads) parser.feed(decoder.decode(read, { stream: true }))
  return digest
}

const times = await inTurn(...parsers.map((parser) => (parser === 'reference' ? reference : peer)))
console.log(JSON.stringify(times.map((milliseconds) => bytes.length / 1000 / milliseconds)))
