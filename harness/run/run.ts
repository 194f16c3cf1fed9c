import type { Case } from '../../src/corpus/cases.ts'
import type { CheckName, ParserInfo, Report } from '../../src/generated/report.ts'
import type { Baseline, Check, Context } from '../checks/check.ts'
import { runBaseline } from '../checks/golden.ts'
import { checks } from '../checks/index.ts'
import { describeShape } from '../host/shapes.ts'
import { locateParser } from '../subject/locate.ts'
import { createModuleSubject } from '../subject/module-subject.ts'
import { openParserModule, type ParserModule } from '../subject/parser-module.ts'
import { listingOf } from '../suites/index.ts'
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
  checks: (readonly [CheckName, Check])[]
  selected: Set<string>
  tally: Tally
  onProgress: OnProgress
}

export async function run(options: RunOptions, onProgress: OnProgress): Promise<Report> {
  const scope = scopeOf(options)
  const file = await locateParser(options.parser, process.cwd())
  // The checks load while the parser's process starts.
  const [module, loaded] = await Promise.all([
    openParserModule(options.parser, file, options.timeoutMs),
    Promise.all(options.checks.map(async (name) => [name, await checks[name]()] as const)),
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
      const context = createContext(module, discovery, declared, options)
      parsers.push(describeParser(options.parser, discovery, context))
      const own = notesOnParser(discovery, declared)
      if (!tally.bailed)
        own.push(...(await runSuite(context, discovery, { checks: loaded, selected, tally, onProgress })))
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
async function runSuite(context: Context, { suite, recognised }: Discovery, plan: Plan): Promise<string[]> {
  const { selected, tally, onProgress } = plan
  const notes: string[] = []
  for (const [name, check] of plan.checks) {
    const tasks = check(context).filter(({ listed }) => selected.has(listed.id))
    const left = await runTasks(tasks, context.subject, recognised, {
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

function createContext(
  module: ParserModule,
  discovery: Discovery,
  declared: string[] | undefined,
  options: RunOptions,
): Context {
  const subject = createModuleSubject(module, discovery.entry, options.timeoutMs)
  const features = judgedFeatures(discovery, declared)
  const baselines = new Map<Case, Promise<Baseline>>()
  const context: Context = {
    suite: discovery.suite,
    subject,
    profile: { ...discovery.profile, features },
    judge: discovery.profile.createJudge(subject, features),
    seed: options.seed,
    exhaustive: options.exhaustive,
    baselineOf(each) {
      const baseline = baselines.get(each) ?? runBaseline(context, each)
      baselines.set(each, baseline)
      return baseline
    },
  }
  return context
}

function describeParser(
  name: string,
  { entry, suite }: Discovery,
  { profile: { output, features } }: Context,
): ParserInfo {
  return { name, export: nameOf(entry.path), shape: describeShape(entry.shape), suite: suite.name, output, features }
}
