import picocolors from 'picocolors'
import type { Cause, ParserInfo, Report, Result, Status } from '../../src/generated/report.ts'
import { printable } from './visible.ts'

type Colours = ReturnType<typeof picocolors.createColors>

const TITLE_WIDTH = 58
const LABEL_WIDTH = 10
const STATUSES: Status[] = ['passed', 'failed', 'warned', 'skipped']

const OUTPUTS = {
  events: 'events',
  strings: 'strings',
  payloads: 'payloads',
  unified: 'unified events',
  message: 'a message',
  snapshots: 'snapshots',
}
const ONE_LINE_COLUMNS = 100

export function terminalReport(report: Report, coloured: boolean): string {
  const colours = picocolors.createColors(coloured)
  const sections = [
    [report.parser, ...(report.furtherSuites ?? [])].map((parser) => heading(parser, colours)),
    ...report.causes.map((cause) => causeLines(cause, colours)),
    checkLines(report.results, colours),
    report.notes.map((note) => `${colours.cyan('note')} ${printable(note)}`),
    [verdict(report, colours)],
  ]
  return `${sections
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.join('\n'))
    .join('\n\n')}\n`
}

function heading(parser: ParserInfo, colours: Colours): string {
  const exported = parser.export && (parser.export === 'default' ? 'default export, ' : `export ${parser.export}, `)
  const features = parser.features.filter((feature) => feature !== 'bytes').join(', ')
  const judged =
    parser.output === 'own'
      ? 'output of its own shape'
      : `${['sse', 'http'].includes(parser.suite) ? '' : `gives ${OUTPUTS[parser.output]} · `}judging ${features}`
  return `${colours.bold(printable(parser.name))}: ${printable(exported)}${parser.shape} · suite ${parser.suite} · ${judged}`
}

function causeLines({ status, title, level, rule, cases, example, hint, replay }: Cause, colours: Colours): string[] {
  const [mark, paint] = status === 'failed' ? ['✗', colours.red] : ['!', colours.yellow]
  const rows = (label: string, lines: string[]): string[] =>
    lines.map((line, index) => `    ${colours.dim((index === 0 ? label : '').padEnd(LABEL_WIDTH))}${line}`)
  const plain = (label: string, ...lines: (string | undefined)[]): string[] =>
    rows(
      label,
      lines.flatMap((line) => (line === undefined ? [] : [printable(line.replaceAll('\n', '␊'))])),
    )
  return [
    `${paint(`${mark} ${colours.bold(title.padEnd(TITLE_WIDTH))}`)} ${level} ${rule} · ${counted(cases.length, 'case')}`,
    ...plain('schema', example.schema),
    ...rows('reads', readLines(example.reads, colours)),
    ...plain('when', example.condition),
    ...plain('expected', ...example.expected),
    ...plain('received', ...example.received),
    ...plain('usual fix', hint),
    ...plain('replay', replay),
  ]
}

/** A long stream gets a line for each event, or for each of its own lines if it has no blank ones. */
function readLines(reads: string[], colours: Colours): string[] {
  const text = reads.map(printable).join(colours.cyan(' ┃ '))
  if (reads.join('').length <= ONE_LINE_COLUMNS) return [text]
  return withoutRepeats(text.split(/␊␍?␊/.test(text) ? /(?<=␊␍?␊)(?=[^␍␊])/ : /(?<=␊)/))
}

function withoutRepeats(lines: string[]): string[] {
  const runs: { line: string; count: number }[] = []
  for (const line of lines) {
    const last = runs.at(-1)
    if (last?.line === line) last.count++
    else runs.push({ line, count: 1 })
  }
  return runs.flatMap(({ line, count }) =>
    count > 2 ? [line, `…${count - 1} more of the same…`] : Array(count).fill(line),
  )
}

function checkLines(results: Result[], colours: Colours): string[] {
  const paints = { passed: colours.green, failed: colours.red, warned: colours.yellow, skipped: colours.dim }
  return [...new Set(results.map(({ check }) => check))].flatMap((check) => {
    const own = results.filter((result) => result.check === check)
    const counts = STATUSES.flatMap((status) => {
      const count = own.filter((result) => result.status === status).length
      return count > 0 ? [paints[status](`${count} ${status}`)] : []
    })
    const details = [...reasonLines(own), ...measurementLines(own)].map((line) =>
      colours.dim(`${' '.repeat(14)}${line}`),
    )
    return [`${check.padEnd(12)}${counts.join(', ')}`, ...details]
  })
}

/** Only what the reader cannot already tell from the heading, the notes and the failures. */
function reasonLines(results: Result[]): string[] {
  const reasons = results.flatMap(({ status, reason }) => (status !== 'skipped' && reason ? [reason] : []))
  return [...new Set(reasons)].map(
    (reason) => `${counted(reasons.filter((each) => each === reason).length, 'case')}: ${reason}`,
  )
}

function measurementLines(results: Result[]): string[] {
  const manySuites = new Set(results.map(({ id }) => id.split('/')[0])).size > 1
  return results.flatMap(({ id, measurement }) => {
    if (!measurement) return []
    const { megabytesPerSecond, ratioToReference } = measurement
    const [suite = '', , name = ''] = id.split('/')
    const speed = `${String(megabytesPerSecond).padStart(7)} MB/s  ${Number(ratioToReference.toPrecision(2))}× the reference's speed`
    return [`${manySuites ? suite.padEnd(18) : ''}${name.padEnd(16)}${speed}`]
  })
}

function verdict({ summary, causes, seed }: Report, colours: Colours): string {
  const totals = `${STATUSES.map((status) => `${summary[status]} ${status}`).join(', ')} · seed ${seed}`
  const faults = causes.filter(({ status }) => status === 'failed').length
  if (faults > 0) return `${colours.red(colours.bold(`✗ ${counted(faults, 'fault')}`))} · ${totals}`
  const warnings = causes.length > 0 ? `, ${counted(causes.length, 'warning')}` : ''
  return `${colours.green(colours.bold(`✓ No faults${warnings}`))} · ${totals}`
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`
}
