import type { Cause, Measurement, OutputKind, Report, Result } from '../../src/generated/report.ts'
import { type Entry, isTimed } from './entries.ts'

/** What the board keeps of one entry's report. */
export interface Row {
  entry: Entry
  version: string
  output: OutputKind
  features: string[]
  cases: { passed: number; judged: number }
  failures: Cause[]
  warnings: Cause[]
  /** On the suite's common workload. */
  speed: Measurement | undefined
  /** The workloads on which time grows faster than the input. Undefined if nothing was timed. */
  quadratic: string[] | undefined
}

export interface RankedRow extends Row {
  /** The reference has none. */
  rank: number | undefined
}

const WORKLOADS: Record<string, string> = { sse: 'large-reads', 'partial-json': 'long-list', semantic: 'long-list' }

export function workloadOf(suite: string): string {
  return `${suite}/throughput/${WORKLOADS[suite] ?? 'long-text'}`
}

/** Throws for a report that would put a gap on the board. */
export function rowOf(entry: Entry, version: string, { parser, results, causes }: Report): Row {
  const judged = results.filter(({ status }) => status !== 'skipped')
  const timed = judged.filter(({ check }) => check === 'throughput')
  const cases = judged.filter(({ check }) => check !== 'throughput')
  if (parser.output === 'own' || parser.unrecognised || cases.length === 0)
    throw new Error('its correctness was not judged')
  const { measurement: speed, reason } = results.find(({ id }) => id === workloadOf(entry.suite)) ?? {}
  if (!speed && isTimed(entry))
    throw new Error(`it has no figure for ${workloadOf(entry.suite)}${reason ? `: ${reason}` : ''}`)

  const count = (some: Result[]): number => new Set(some.map(({ id }) => id)).size
  const slow = timed.filter(({ rules }) => rules?.some((rule) => rule.endsWith('.linear-time')))
  return {
    entry,
    version,
    output: parser.output,
    features: parser.features.filter((feature) => feature !== 'bytes'),
    cases: { passed: count(cases) - count(cases.filter(({ status }) => status === 'failed')), judged: count(cases) },
    failures: causes.filter(({ status }) => status === 'failed'),
    warnings: causes.filter(({ status }) => status === 'warned'),
    speed,
    quadratic: speed && slow.map(({ id }) => id.slice(id.lastIndexOf('/') + 1)),
  }
}

/**
 * By MUST rules broken alone. One fault may fail one case or most of them, and warnings depend on the clock and on how
 * much a library offers.
 */
export function ranked(rows: Row[]): RankedRow[] {
  const rivals = rows.filter(({ entry }) => !entry.isReference)
  const rankOf = ({ failures }: Row): number =>
    1 + rivals.filter((each) => each.failures.length < failures.length).length
  return [
    ...rivals
      .map((row) => ({ ...row, rank: rankOf(row) }))
      .sort((a, b) => a.rank - b.rank || a.entry.id.localeCompare(b.entry.id, 'en')),
    ...rows.filter(({ entry }) => entry.isReference).map((row) => ({ ...row, rank: undefined })),
  ]
}
