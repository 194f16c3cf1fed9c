import { writeFileSync } from 'node:fs'
import type { Report } from '../../src/generated/report.ts'
import { prepareFile, writing } from '../files.ts'
import { type Reporter, reporters } from '../reporters/index.ts'
import { UsageError, unknownName } from '../usage-error.ts'

export interface Output {
  reporter: Reporter
  /** Undefined for standard output. */
  file: string | undefined
}

/** Reads each `--reporter NAME[=FILE]`. */
export function planOutputs(flags: string[]): Output[] {
  const outputs = flags.map((flag): Output => {
    const [name = '', file] = flag.split(/=(.*)/s)
    const reporter = Object.hasOwn(reporters, name) ? reporters[name] : undefined
    if (!reporter) throw unknownName('reporter', name, Object.keys(reporters))
    if (file === '') throw new UsageError(`--reporter ${flag} needs a file name after the "=".`)
    if (file !== undefined) prepareFile('The report', file)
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
    else writing('The report', file, () => writeFileSync(file, reporter(report, false)))
  }
}

export function wantsColour(): boolean {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env
  if (NO_COLOR) return false
  if (FORCE_COLOR) return FORCE_COLOR !== '0' && FORCE_COLOR !== 'false'
  return process.stdout.isTTY === true && TERM !== 'dumb'
}
