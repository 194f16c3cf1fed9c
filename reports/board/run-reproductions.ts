// Runs one file of reproductions and prints their outcomes. Each file has a process, since libraries set globals.

import { Console } from 'node:console'
import { pathToFileURL } from 'node:url'
import type { Reproductions } from '../reproductions/reproduction.ts'
import { outcomeOf } from './outcomes.ts'

// Standard output is for the outcomes.
globalThis.console = new Console(process.stderr)

// An injected fetch is not always the only one: LangChain, for one, downloads a tokenizer with the global.
const realFetch = globalThis.fetch
globalThis.fetch = async (input, init) => {
  const { hostname } = new URL(input instanceof Request ? input.url : input)
  if (hostname === '127.0.0.1') return realFetch(input, init)
  console.error(`It asked for ${hostname}, and a reproduction gets no network.`)
  process.exit(1)
}

const { default: reproductions }: { default: Reproductions } = await import(pathToFileURL(process.argv[2] ?? '').href)
const outcomes = await Promise.all(Object.entries(reproductions).map(([rule, each]) => outcomeOf(rule, each)))
// A library may have left a socket or a timer behind, which is some of what is shown.
process.stdout.write(JSON.stringify(outcomes), () => process.exit())
