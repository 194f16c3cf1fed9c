import type { CheckName, ParserInfo, Report } from '../../src/generated/report.ts'
import { checks } from '../checks/index.ts'
import { describeShape } from '../host/shapes.ts'
import { locateParser } from '../subject/locate.ts'
import { createModuleSubject } from '../subject/module-subject.ts'
import { openParserModule, type ParserModule } from '../subject/parser-module.ts'
import { listingOf } from '../suites/index.ts'
import type { Setting } from '../suites/suite.ts'
import { nameOf } from './candidates.ts'
import { discover } from './discover.ts'
import { declaredFor, judgedFeatures } from './features.ts'
import { filterListed } from './filter.ts'
import { noteOnUnknownFeatures, notesOnParser } from './notes.ts'
import type { RunOptions } from './options.ts'
import type { Discovery } from './probing.ts'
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
  const scope = scopeOf(options)
  const file = await locateParser(options.parser, process.cwd())
  // The checks load while the parser's process starts.
  const [module] = await Promise.all([
    openParserModule(options.parser, file, options.timeoutMs),
    Promise.all(options.checks.map((name) => checks[name]())),
  ])
  try {
    const discoveries = await discover(module, scope, options)
    const listing = discoveries.flatMap(({ suite }) => listingOf(suite))
    const selected = new Set(filterListed(listing, options.filters).map(({ id }) => id))
    const tally = createTally(options)
    const features = options.features ?? module.info.features
    const notes: string[] = []
    const parsers: ParserInfo[] = []
    for (const discovery of discoveries) {
      const declared = declaredFor(discovery, discoveries, features)
      const setting = settingFor(module, discovery, declared, options)
      parsers.push(describeParser(options.parser, discovery, setting))
      const own = notesOnParser(discovery, declared)
      if (!tally.bailed)
        own.push(...(await runSuite(setting, discovery, { checks: options.checks, selected, tally, onProgress })))
      notes.push(...own.map((note) => (discoveries.length > 1 ? `${discovery.suite.name}: ${note}` : note)))
    }
    notes.push(...noteOnUnknownFeatures(discoveries, features))
    if (tally.bailed) notes.push('Stopped at the first failure.')
    if (module.printed) notes.push('The parser printed to standard output or error. That text is left out.')
    const [parser, ...further] = parsers as [ParserInfo, ...ParserInfo[]]
    return {
      version: 1,
      parser,
      ...(further.length > 0 && { furtherSuites: further }),
      seed: options.seed,
      notes,
      ...(await tally.finish()),
    }
  } finally {
    module.close()
  }
}

/** Returns notes on what it left out. */
async function runSuite(setting: Setting, { suite, recognised }: Discovery, plan: Plan): Promise<string[]> {
  const { selected, tally, onProgress } = plan
  const notes: string[] = []
  const tasksOf = await suite.begin(setting)
  for (const name of plan.checks) {
    const tasks = (await tasksOf(name)).filter(({ listed }) => selected.has(listed.id))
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

function settingFor(
  module: ParserModule,
  discovery: Discovery,
  declared: string[] | undefined,
  { timeoutMs, seed, exhaustive }: RunOptions,
): Setting {
  const subject = createModuleSubject(module, discovery.entry, timeoutMs)
  const { shape } = discovery.entry
  const profile = { ...discovery.profile, features: judgedFeatures(discovery, declared) }
  return { subject, profile, rereads: shape.form === 'json' && shape.source === 'prefix', seed, exhaustive }
}

function describeParser(
  name: string,
  { entry, suite }: Discovery,
  { profile: { output, features } }: Setting,
): ParserInfo {
  return { name, export: nameOf(entry.path), shape: describeShape(entry.shape), suite: suite.name, output, features }
}
