import { accessSync, constants, mkdirSync, statSync, writeFileSync } from 'node:fs'
import { dirname } from 'node:path'
import type { Report } from '../../src/generated/report.ts'
import { type Reporter, reporters } from '../reporters/index.ts'
import { UsageError, unknownName } from '../usage-error.ts'

export interface Output {
  reporter: Reporter
  /** Undefined for standard output. */
  file: string | undefined
}

/** Reads each `--reporter NAME[=FILE]`, and refuses a file that cannot be written before the run, not after it. */
export function planOutputs(flags: string[]): Output[] {
  const outputs = flags.map((flag): Output => {
    const [name = '', file] = flag.split(/=(.*)/s)
    const reporter = Object.hasOwn(reporters, name) ? reporters[name] : undefined
    if (!reporter) throw unknownName('reporter', name, Object.keys(reporters))
    if (file === '') throw new UsageError(`--reporter ${flag} needs a file name after the "=".`)
    if (file !== undefined) writing(file, () => prepare(file))
    return { reporter, file }
  })
  const files = outputs.map(({ file }) => file)
  const shared = outputs.find(({ file }, index) => files.indexOf(file) !== index)
  if (shared)
    throw new UsageError(
      `Two reporters would write to ${shared.file ?? 'standard output'}; give each a file of its own with NAME=FILE.`,
    )
  return files.includes(undefined) ? outputs : [...planOutputs(['terminal']), ...outputs]
}

export function writeOutputs(outputs: Output[], report: Report): void {
  for (const { reporter, file } of outputs) {
    if (file === undefined) process.stdout.write(reporter(report, wantsColour()))
    else writing(file, () => writeFileSync(file, reporter(report, false)))
  }
}

function prepare(file: string): void {
  mkdirSync(dirname(file), { recursive: true })
  const existing = statSync(file, { throwIfNoEntry: false })
  if (existing?.isDirectory()) throw new Error('it is a folder')
  accessSync(existing ? file : dirname(file), constants.W_OK)
}

function writing(file: string, work: () => void): void {
  try {
    work()
  } catch (error) {
    throw new UsageError(`The report cannot be written to ${file}: ${(error as Error).message}.`)
  }
}

export function wantsColour(): boolean {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env
  if (NO_COLOR) return false
  if (FORCE_COLOR) return FORCE_COLOR !== '0' && FORCE_COLOR !== 'false'
  return process.stdout.isTTY === true && TERM !== 'dumb'
}
