import picocolors from 'picocolors'
import { openSource } from '../capture/input.ts'
import { quoted } from '../capture/lookalikes.ts'
import { validateCapture } from '../capture/validate.ts'
import { counted } from '../reporters/terminal.ts'
import { printable } from '../reporters/visible.ts'
import type { CaptureFlags } from './flags.ts'
import { wantsColour } from './outputs.ts'

export async function validateCommand(file: string | undefined, flags: CaptureFlags): Promise<void> {
  const source = openSource(file)
  const { dialect, repairs, problems, events, finish, error } = await validateCapture(source, flags.dialect)

  const colours = picocolors.createColors(wantsColour())
  const fails = ({ level }: { level: string }): boolean => level === 'MUST' || flags.strict === true
  const lines = problems.map((problem) => {
    const { line, count, level, rule, cause } = problem
    const place = `line ${line}${count > 1 ? ` and ${count - 1} more` : ''}`
    return `${fails(problem) ? colours.red('✗') : colours.yellow('!')} ${place}: ${printable(cause)} ${colours.dim(`· ${level} ${rule}`)}`
  })
  const notes = repairs.map((repair) => `Repaired: ${repair}.`)
  if (error !== undefined) notes.push(`The stream reports an error: ${quoted(error)}`)

  const faults = problems.filter(fails).length
  const warnings = problems.length > faults ? `, ${counted(problems.length - faults, 'warning')}` : ''
  const verdict =
    faults > 0 ? colours.red(`✗ ${counted(faults, 'fault')}${warnings}`) : colours.green(`✓ Valid${warnings}`)
  const facts = [printable(source.name), dialect, counted(events, 'event'), `finish ${finish}`]
  lines.push(
    ...notes.map((note) => `${colours.cyan('note')} ${printable(note)}`),
    [colours.bold(verdict), ...facts].join(' · '),
  )
  process.exitCode = faults > 0 ? 1 : 0
  process.stdout.write(`${lines.join('\n')}\n`)
}
