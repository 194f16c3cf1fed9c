import { dialectNames } from '../../src/dialects/names.ts'
import { inProcess, printPairs, printRatio, repeat } from './figures.ts'

const PROCESSES = 5
export const SSE_WORKLOADS = ['event-per-read', 'large-reads', 'wide-characters', 'small-reads', 'long-line']

const pairsOf = (script: string, ...args: string[]): number[][] => repeat(PROCESSES, () => inProcess(script, ...args))

export function sse(): void {
  console.log('Speed of the SSE decoder over eventsource-parser with its TextDecoder')
  const ratios = SSE_WORKLOADS.map((name) =>
    printPairs(name, pairsOf('sse', name, 'reference', 'eventsource-parser'), 'MB/s', { least: 0.95 }),
  )
  const mean = ratios.reduce((product, ratio) => product * ratio) ** (1 / ratios.length)
  printRatio('geometric mean', mean, '', { least: 1.5 })
}

export function sdks(): void {
  console.log("Speed of decode() over the official SDK's raw iterator, on a long answer")
  printPairs('openai-chat', pairsOf('sdk', 'openai-chat'), 'MB/s', { least: 3 })
  printPairs('anthropic', pairsOf('sdk', 'anthropic'), 'MB/s', { least: 1.5 })
}

export function dialects(): void {
  console.log('Time of a decoder fed by push over that of JSON.parse alone, for each payload of a long answer')
  for (const name of dialectNames) {
    const times = pairsOf('dialect-push', name, 'long-text')
    printPairs(name, times, 'ns', { most: 1.6 })
    printPairs(
      '  its framing alone',
      times.map(([, parsing = 0, framing = 0]) => [framing, parsing]),
      'ns',
    )
  }
}

export function partials(): void {
  console.log('Time to parse partial JSON in pieces of 4 characters')
  for (const name of ['long-list', 'long-string']) {
    for (const parser of ['plain', 'semantic']) {
      const [small, large] = [`${parser}:50`, `${parser}:500`]
      printPairs(`${name}: jsonriver over ${parser}, 50 KB`, pairsOf('partials', name, 'jsonriver:50', small), 'ms', {
        least: 1.5,
      })
      printPairs(`${name}: ${parser}, 500 KB over 50 KB`, pairsOf('partials', name, large, small), 'ms', { most: 12 })
    }
  }
}
