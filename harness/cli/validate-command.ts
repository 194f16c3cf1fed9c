import picocolors from 'picocolors'
import { readRules } from '../../src/corpus/rules.ts'
import { openSource } from '../capture/input.ts'
import { quoted } from '../capture/lookalikes.ts'
import { readCapture } from '../capture/read-capture.ts'
import { createValidator, type Validator } from '../capture/validator.ts'
import { counted } from '../reporters/terminal.ts'
import { printable } from '../reporters/visible.ts'
import type { CaptureFlags } from './flags.ts'
import { wantsColour } from './outputs.ts'

export async function validateCommand(file: string | undefined, flags: CaptureFlags): Promise<void> {
  const source = openSource(file)
  let validator!: Validator
  const { dialect, repairs } = await readCapture(source, flags.dialect, (name) => (validator = createValidator(name)))

  const colours = picocolors.createColors(wantsColour())
  const rules = readRules(dialect)
  const problems = [...validator.problems.values()]
    .sort((a, b) => a.line - b.line)
    .map((problem) => ({ ...problem, level: rules.get(problem.rule)?.level ?? 'MUST' }))
  const fails = ({ level }: { level: string }): boolean => level === 'MUST' || flags.strict === true
  const lines = problems.map((problem) => {
    const { line, count, level, rule, cause } = problem
    const place = `line ${line}${count > 1 ? ` and ${count - 1} more` : ''}`
    return `${fails(problem) ? colours.red('✗') : colours.yellow('!')} ${place}: ${printable(cause)} ${colours.dim(`· ${level} ${rule}`)}`
  })
  const notes = repairs.map((repair) => `Repaired: ${repair}.`)
  if (validator.error !== undefined) notes.push(`The stream reports an error: ${quoted(validator.error)}`)

  const faults = problems.filter(fails).length
  const warnings = problems.length > faults ? `, ${counted(problems.length - faults, 'warning')}` : ''
  const verdict =
    faults > 0 ? colours.red(`✗ ${counted(faults, 'fault')}${warnings}`) : colours.green(`✓ Valid${warnings}`)
  const facts = [printable(source.name), dialect, counted(validator.events, 'event'), `finish ${validator.finish}`]
  lines.push(
    ...notes.map((note) => `${colours.cyan('note')} ${printable(note)}`),
    [colours.bold(verdict), ...facts].join(' · '),
  )
  process.exitCode = faults > 0 ? 1 : 0
  process.stdout.write(`${lines.join('\n')}\n`)
}
