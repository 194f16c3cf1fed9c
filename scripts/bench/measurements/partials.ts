// Prints the milliseconds that each of two `parser:kilobytes` takes on a workload in pieces of 4 characters.

import { deepStrictEqual } from 'node:assert'
import { parse } from 'jsonriver'
import { workloadsOf } from '../../../harness/suites/json/workloads.ts'
import type { parsePartials as ParsePartials } from '../../../src/partial/index.ts'
import { median } from '../figures.ts'
import { built } from './in-turn.ts'

const WARM_UPS = 3
const SAMPLES = 7

const [name = '', ...sides] = process.argv.slice(2)
const { parsePartials } = await built<{ parsePartials: typeof ParsePartials }>('src/partial/index.js')
const [load] = workloadsOf('semantic').flatMap(({ id, load }) => (id.endsWith(name) ? load : []))

function samplerFor(side: string): () => Promise<number> {
  if (!load) throw new Error(`There is no workload ${name}.`)
  const [parser, kilobytes] = side.split(':')
  const schema = parser === 'semantic' ? JSON.parse(load.json?.schema ?? '') : undefined
  const text = load.head + load.unit.repeat((Number(kilobytes) * 1000) / load.unit.length) + load.tail
  const pieces = text.match(/.{1,4}/gs) ?? []
  async function* source(): AsyncGenerator<string> {
    for (const piece of pieces) yield piece
  }
  return async () => {
    let last: unknown
    const started = performance.now()
    for await (last of parser === 'jsonriver' ? parse(source()) : parsePartials(source(), schema));
    const milliseconds = performance.now() - started
    deepStrictEqual(last, JSON.parse(text))
    return milliseconds
  }
}

const samplers = sides.map((side) => ({ sample: samplerFor(side), times: [] as number[] }))
for (let round = 0; round < WARM_UPS + SAMPLES; round++) {
  for (const { sample, times } of samplers) times.push(await sample())
}
console.log(JSON.stringify(samplers.map(({ times }) => median(times.slice(WARM_UPS)))))
