import { readRules } from '../../src/corpus/rules.ts'
import type { Cause, CheckName, Level, Report, Result } from '../../src/generated/report.ts'
import type { Finding, Verdict } from '../checks/check.ts'
import type { Listed, Suite } from '../suites/suite.ts'
import { toExample } from './example.ts'
import type { RunOptions } from './options.ts'
import { replayCommand } from './replay.ts'

export interface Tally {
  add(check: CheckName, listed: Listed, verdict: Verdict): void
  /** `--bail` was given and a case has failed. */
  readonly bailed: boolean
  /** Groups the findings by cause and shrinks an example of each, for which the parser must still be there. */
  finish(): Promise<Pick<Report, 'summary' | 'causes' | 'results'>>
}

interface Sighting {
  result: Result
  listed: Listed
  finding: Finding
  level: Level
}

export function createTally(suite: Suite, options: RunOptions): Tally {
  const rules = readRules(suite.name)
  const results: Result[] = []
  const sightings: Sighting[] = []
  const statusOf = (level: Level): Cause['status'] => (level === 'MUST' || options.strict ? 'failed' : 'warned')
  let failed = false

  function add(check: CheckName, listed: Listed, verdict: Verdict): void {
    const result: Result = { id: listed.id, check, status: 'skipped' }
    results.push(result)
    if ('skipped' in verdict) {
      result.reason = verdict.skipped
      return
    }
    const seen = verdict.findings.map((finding): Sighting => {
      const level = finding.onClock ? 'SHOULD' : (rules.get(finding.rule)?.level ?? 'MUST')
      return { result, listed, finding, level }
    })
    sightings.push(...seen)
    result.status = seen.length === 0 ? 'passed' : statusOf(highestLevel(seen))
    failed ||= result.status === 'failed'
    if (verdict.leftOut) result.reason = verdict.leftOut
    if (verdict.measurement) result.measurement = verdict.measurement
  }

  function groupByCause(): Map<string, Sighting[]> {
    const broken = new Set(sightings.map(({ finding }) => finding.rule))
    const groups = new Map<string, Sighting[]>()
    for (const sighting of sightings) {
      const { finding, result } = sighting
      const rule = suite.advice[finding.rule]?.partOf?.find((wider) => broken.has(wider)) ?? finding.rule
      groups.set(rule, [...(groups.get(rule) ?? []), sighting])
      result.rules = [...new Set([...(result.rules ?? []), rule])]
    }
    return groups
  }

  async function causeOf(rule: string, group: Sighting[]): Promise<Cause> {
    const level = highestLevel(group)
    const { result, finding } = clearest(rule, level, group)
    const example = toExample(result, await finding.explain())
    const { title = rule, hint } = suite.advice[rule] ?? {}
    const fix = hint?.(example)
    return {
      rule,
      level,
      status: statusOf(level),
      title,
      cases: [...new Set(group.map(({ listed }) => listed.id))],
      example,
      ...(fix && { hint: fix }),
      replay: replayCommand(options, result),
    }
  }

  return {
    add,
    get bailed() {
      return failed && options.bail
    },
    async finish() {
      const causes: Cause[] = []
      for (const [rule, group] of groupByCause()) causes.push(await causeOf(rule, group))
      causes.sort((a, b) => a.level.localeCompare(b.level) || b.cases.length - a.cases.length)
      const summary = { passed: 0, failed: 0, warned: 0, skipped: 0 }
      for (const { status } of results) summary[status]++
      return { summary, causes, results }
    },
  }
}

function highestLevel(group: Sighting[]): Level {
  return group.some(({ level }) => level === 'MUST') ? 'MUST' : 'SHOULD'
}

/** Prefers a case that was written for the rule, then one that was met in the field, then a short one. */
function clearest(rule: string, level: Level, group: Sighting[]): Sighting {
  const demerits = ({ finding, listed, result, level: own }: Sighting): number[] => [
    Number(finding.rule !== rule || own !== level),
    Number(result.check === 'reframe' || result.check === 'generated'),
    Number(!listed.rules.includes(rule)),
    Number(listed.rules[0] !== rule && result.check === 'golden'),
    Number(!listed.bugReport),
    finding.size,
  ]
  return group.reduce((best, each) => {
    const theirs = demerits(best)
    const difference =
      demerits(each)
        .map((value, index) => value - (theirs[index] ?? 0))
        .find(Boolean) ?? 0
    return difference < 0 ? each : best
  })
}
