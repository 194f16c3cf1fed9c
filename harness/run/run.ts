import type { CheckName, ParserInfo, Report } from '../../src/generated/report.ts'
import { checks } from '../checks/index.ts'
import { openModuleParser } from '../discovery/module-parser.ts'
import type { Discovery, Parser } from '../discovery/parser.ts'
import { listingOf } from '../suites/index.ts'
import type { Setting } from '../suites/suite.ts'
import { declaredFor, judgedFeatures } from './features.ts'
import { filterListed } from './filter.ts'
import { noteOnUnknownFeatures, notesOnParser } from './notes.ts'
import type { RunOptions } from './options.ts'
import { scopeOf } from './scope.ts'
import { createTally, type Tally } from './tally.ts'
import { runTasks } from './tasks.ts'

export type OnProgress = (check: CheckName, done: number, total: number) => void

/** What the suites of one run share. */
interface Plan {
  checks: CheckName[]
  selected: Set<string>
  tally: Tally
  onProgress: OnProgress
}

export async function run(options: RunOptions, onProgress: OnProgress): Promise<Report> {
  // The checks load while the parser's process starts.
  const [parser] = await Promise.all([openParser(options), Promise.all(options.checks.map((name) => checks[name]()))])
  try {
    const discoveries = await parser.discover()
    const listing = discoveries.flatMap(({ suite }) => listingOf(suite))
    const selected = new Set(filterListed(listing, options.filters).map(({ id }) => id))
    const tally = createTally(options)
    const features = options.features ?? parser.features
    const notes: string[] = []
    const parsers: ParserInfo[] = []
    for (const discovery of discoveries) {
      const declared = declaredFor(discovery, discoveries, features)
      const setting = settingFor(discovery, declared, options)
      parsers.push(describeParser(options.parser, discovery, setting))
      const own = notesOnParser(discovery, declared)
      if (!tally.bailed)
        own.push(...(await runSuite(setting, discovery, { checks: options.checks, selected, tally, onProgress })))
      notes.push(...own.map((note) => (discoveries.length > 1 ? `${discovery.suite.name}: ${note}` : note)))
    }
    notes.push(...noteOnUnknownFeatures(discoveries, features))
    if (tally.bailed) notes.push('Stopped at the first failure.')
    notes.push(...parser.notes())
    const [first, ...further] = parsers as [ParserInfo, ...ParserInfo[]]
    return {
      version: 1,
      parser: first,
      ...(further.length > 0 && { furtherSuites: further }),
      seed: options.seed,
      notes,
      ...(await tally.finish()),
    }
  } finally {
    parser.close()
  }
}

/** Returns notes on what it left out. */
async function runSuite(setting: Setting, { suite, recognised, beyond }: Discovery, plan: Plan): Promise<string[]> {
  const { selected, tally, onProgress } = plan
  const notes: string[] = []
  const tasksOf = await suite.begin(setting)
  for (const name of plan.checks) {
    const tasks = (await tasksOf(name)).filter(({ listed }) => selected.has(listed.id))
    const reason = beyond[name]
    if (reason) {
      for (const { listed } of tasks) tally.add(suite, name, listed, { skipped: reason })
      if (tasks.length > 0) notes.push(`${name} is skipped, because ${reason}.`)
      continue
    }
    const left = await runTasks(tasks, setting.subject, recognised, {
      onVerdict: (task, verdict) => tally.add(suite, name, task.listed, verdict),
      onProgress: (done) => onProgress(name, done, tasks.length),
      stopped: () => tally.bailed,
    })
    if (tally.bailed) break
    for (const { listed } of left)
      tally.add(suite, name, listed, { skipped: 'the parser hung or crashed on too many others' })
    if (left.length > 0 && recognised) {
      notes.push(
        `${name} left ${left.length} cases out, because the parser hung, crashed or kept it waiting on so many.`,
      )
    }
  }
  return notes
}

async function openParser(options: RunOptions): Promise<Parser> {
  const scope = scopeOf(options)
  if (options.isCommand) return (await import('../discovery/command-parser.ts')).openCommandParser(options, scope)
  return openModuleParser(options, scope)
}

function settingFor(discovery: Discovery, declared: string[] | undefined, { seed, exhaustive }: RunOptions): Setting {
  const { subject, rereads } = discovery
  const profile = { ...discovery.profile, features: judgedFeatures(discovery, declared) }
  return { subject, profile, rereads, seed, exhaustive }
}

function describeParser(name: string, discovery: Discovery, { profile: { output, features } }: Setting): ParserInfo {
  return { name, export: discovery.export, shape: discovery.shape, suite: discovery.suite.name, output, features }
}
