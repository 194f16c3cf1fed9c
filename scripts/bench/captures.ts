import { spawnSync } from 'node:child_process'
import { appendFileSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { workloadsOf } from '../../harness/suites/dialect/workloads.ts'
import { ENV, MAIN, printPairs } from './figures.ts'

const MEGABYTES = [500, 50]
/** The engine's young generation grows by 16 MB on the way to its ceiling, whatever is kept. */
const TARGET = { most: 1.3 }
const COMMANDS = [['validate'], ...['text', 'unified', 'anthropic'].map((to) => ['convert', '--to', to])]

export function captures(): void {
  console.log('Peak memory on a capture of 500 MB over that on one of 50 MB')
  const folder = mkdtempSync(join(tmpdir(), 'sse-conformance-'))
  try {
    const files = MEGABYTES.map((megabytes) => writeCapture(join(folder, `${megabytes}.sse`), megabytes))
    for (const command of COMMANDS)
      printPairs(command.join(' '), [files.map((file) => peakMegabytes(...command, file))], 'MB', TARGET)
  } finally {
    rmSync(folder, { recursive: true })
  }
}

/** One long answer from OpenAI Chat. */
function writeCapture(file: string, megabytes: number): string {
  const [{ head, unit, tail } = { head: '', unit: '', tail: '' }] = workloadsOf('openai-chat').map(({ load }) => load)
  const megabyte = unit.repeat(Math.round(1e6 / unit.length))
  writeFileSync(file, head)
  for (let written = 0; written < megabytes; written++) appendFileSync(file, megabyte)
  appendFileSync(file, tail)
  return file
}

function peakMegabytes(...args: string[]): number {
  const { status, output } = spawnSync(
    process.execPath,
    ['--import', './scripts/bench/measurements/peak-memory.js', MAIN, ...args],
    { env: ENV, encoding: 'utf8', stdio: ['ignore', 'ignore', 'pipe', 'pipe'] },
  )
  if (status !== 0) throw new Error(`${args.join(' ')} exited with ${status}: ${output[2]}`)
  return (Number(output[3]) * 1024) / 1e6
}
