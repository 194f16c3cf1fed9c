import { expect, test } from 'vitest'
import { flatten } from './flatten.ts'

/** The same source item by item, where the engine's own generator is the oracle, and in batches. */
function bothWays(failure) {
  const logs = [[], []]
  async function* batches(log) {
    try {
      yield* [[1, 2], [], [3], [4, 5, 6]]
      if (failure) throw failure
    } finally {
      log.push('closed')
    }
  }
  async function* items(log) {
    for await (const batch of batches(log)) yield* batch
  }
  return [items(logs[0]), flatten(batches(logs[1]))].map((generator, index) => ({ generator, log: logs[index] }))
}

const next = (generator) => generator.next()
const leave = (generator) => generator.return()
const fail = (generator) => generator.throw(new Error('thrown in'))

test.for([
  ['to its end', Array(8).fill(next)],
  ['to a failure', Array(8).fill(next), new Error('broken')],
  ['with a return inside a batch', [next, leave, next]],
  ['with a return before the start', [leave, next]],
  ['with a throw inside a batch', [next, fail, next]],
])('acts as a generator %s, whether or not each call is awaited', async ([, calls, failure]) => {
  for (const awaits of [true, false]) {
    const [expected, received] = await Promise.all(
      bothWays(failure).map(async ({ generator, log }) => {
        const steps = []
        for (const call of calls) {
          steps.push(call(generator).catch(({ message }) => message))
          if (awaits) await steps.at(-1)
        }
        return [await Promise.all(steps), log]
      }),
    )
    expect(received).toEqual(expected)
  }
})
