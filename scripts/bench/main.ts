import { execFileSync } from 'node:child_process'
import { availableParallelism } from 'node:os'

const ROUNDS = 7
const PARTIAL_WORKLOADS = ['long-list', 'long-string']
const PLAIN_PARSER = './scripts/bench/plain-parser.js'

// Extra certificates slow every start of Node, which would flatter a ratio to an empty one.
const { NODE_EXTRA_CA_CERTS: _, ...env } = process.env

console.log(
  `Node ${process.version}, ${availableParallelism()} cores; medians of ${ROUNDS} rounds, each in fresh processes`,
)
compare('resplit over a bare loop, eventsource-parser', 'at most 2×', () => resplitPair('eventsource-parser', 'push'))
compare('resplit over a bare loop, plain form', 'at most 2×', () => resplitPair(PLAIN_PARSER, 'plain'))
compare('default run on eventsource-parser over node -e ""', 'at most 60×', () => [
  wallTime('dist/harness/cli/main.js', 'eventsource-parser'),
  wallTime('-e', ''),
])
for (const workload of PARTIAL_WORKLOADS) {
  for (const parser of ['plain', 'semantic']) {
    compare(`${workload}: jsonriver over ${parser}, 50 KB`, 'at least 1.5×', () =>
      partialsPair(workload, 'jsonriver:50', `${parser}:50`),
    )
    compare(`${workload}: ${parser}, 500 KB over 50 KB`, 'at most 12×', () =>
      partialsPair(workload, `${parser}:500`, `${parser}:50`),
    )
  }
}

/** The two sides take turns, so that a busy moment slows both. */
function compare(title: string, target: string, measure: () => [number, number]): void {
  const pairs = Array.from({ length: ROUNDS }, measure)
  const [ours, theirs] = [median(pairs.map(([first]) => first)), median(pairs.map(([, second]) => second))]
  const times = `${ours.toFixed(1)} ms / ${theirs.toFixed(1)} ms`
  console.log(`${title.padEnd(52)}${(ours / theirs).toFixed(2).padStart(6)}×  ${times}  (target: ${target})`)
}

function resplitPair(parser: string, form: string): [number, number] {
  const [harness, ...ids] = node('--import', 'tsx', 'scripts/bench/timed-resplit.ts', parser).trim().split(' ')
  return [Number(harness), Number(node('--import', 'tsx', 'scripts/bench/bare-loop.ts', form, ...ids))]
}

function partialsPair(...args: string[]): [number, number] {
  const [first, second] = node('--import', 'tsx', 'scripts/bench/partials.ts', ...args).split(' ')
  return [Number(first), Number(second)]
}

function wallTime(...args: string[]): number {
  const started = performance.now()
  node(...args)
  return performance.now() - started
}

function node(...args: string[]): string {
  return execFileSync(process.execPath, args, { encoding: 'utf8', env: { ...env, FORCE_COLOR: '0' } })
}

function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1] ?? Number.NaN
}
