import type { Case } from '../../src/corpus/cases.ts'
import type { CheckName, Report } from '../../src/generated/report.ts'
import type { Baseline, Context } from '../checks/check.ts'
import { runBaseline } from '../checks/golden.ts'
import { checks } from '../checks/index.ts'
import { describeShape } from '../host/shapes.ts'
import { locateParser } from '../subject/locate.ts'
import { createModuleSubject } from '../subject/module-subject.ts'
import { openParserModule, type ParserModule } from '../subject/parser-module.ts'
import { listingOf, suitesNamed } from '../suites/index.ts'
import type { Suite } from '../suites/suite.ts'
import { requireKnown, UsageError } from '../usage-error.ts'
import { nameOf } from './candidates.ts'
import { type Discovery, discover } from './discover.ts'
import { judgedFeatures, noteOnUnshown } from './features.ts'
import { filterListed } from './filter.ts'
import type { RunOptions } from './options.ts'
import { createTally } from './tally.ts'
import { runTasks } from './tasks.ts'

export type OnProgress = (check: CheckName, done: number, total: number) => void

export async function run(options: RunOptions, onProgress: OnProgress): Promise<Report> {
  const [suite] = suitesNamed(options.suites)
  if (!suite) throw new UsageError('There is no suite to run.')
  requireKnown('feature', options.features ?? [], suite.features)
  const selected = new Set(filterListed(listingOf(suite), options.filters).map(({ id }) => id))

  const file = await locateParser(options.parser, process.cwd())
  // The checks load while the parser's process starts.
  const [module, loaded] = await Promise.all([
    openParserModule(options.parser, file, options.timeoutMs),
    Promise.all(options.checks.map(async (name) => [name, await checks[name]()] as const)),
  ])
  try {
    const discovery = await discover(module, suite, options)
    const context = createContext(module, suite, discovery, options)
    const tally = createTally(suite, options)
    const notes = notesOnParser(suite, discovery, options.features ?? module.info.features)
    for (const [name, check] of loaded) {
      const tasks = check(context).filter(({ listed }) => selected.has(listed.id))
      const left = await runTasks(tasks, context.subject, discovery.recognised, {
        onVerdict: (task, verdict) => tally.add(name, task.listed, verdict),
        onProgress: (done) => onProgress(name, done, tasks.length),
        stopped: () => tally.bailed,
      })
      if (tally.bailed) break
      for (const { listed } of left)
        tally.add(name, listed, { skipped: 'the parser hung or crashed on too many others' })
      if (left.length > 0 && discovery.recognised) {
        notes.push(
          `${name} left ${left.length} cases out, because the parser hung, crashed or kept it waiting on so many.`,
        )
      }
    }
    if (tally.bailed) notes.push('Stopped at the first failure.')
    if (module.printed) notes.push('The parser printed to standard output or error. That text is left out.')
    const verdicts = await tally.finish()
    const { entry, profile } = discovery
    return {
      version: 1,
      parser: {
        name: options.parser,
        export: nameOf(entry.path),
        shape: describeShape(entry.shape),
        suite: suite.name,
        output: profile.output,
        features: context.profile.features,
      },
      seed: options.seed,
      notes,
      ...verdicts,
    }
  } finally {
    module.close()
  }
}

function createContext(module: ParserModule, suite: Suite, discovery: Discovery, options: RunOptions): Context {
  const subject = createModuleSubject(module, discovery.entry, options.timeoutMs)
  const profile = {
    ...discovery.profile,
    features: judgedFeatures(suite, discovery, options.features ?? module.info.features),
  }
  const baselines = new Map<Case, Promise<Baseline>>()
  const context: Context = {
    suite,
    subject,
    profile,
    judge: suite.createJudge(subject, profile),
    seed: options.seed,
    baselineOf(each) {
      const baseline = baselines.get(each) ?? runBaseline(context, each)
      baselines.set(each, baseline)
      return baseline
    },
  }
  return context
}

function notesOnParser(suite: Suite, discovery: Discovery, declared: string[] | undefined): string[] {
  const notes: string[] = []
  const unknown = declared?.filter((name) => !suite.features.some((feature) => feature === name)) ?? []
  if (!discovery.recognised) {
    notes.push(
      'The parser got through no probe stream, so its shape is a guess, and the run stops if it keeps hanging or crashing.',
    )
  } else if (discovery.profile.output === 'own') {
    notes.push(
      'Correctness was not judged: the output has a shape of its own, so the parser was only compared with itself. To have it judged, give { event, data, id } or data strings.',
    )
  } else if (!declared) notes.push(...noteOnUnshown(suite, discovery))
  if (discovery.profile.jsonOnly)
    notes.push(
      'The parser takes only JSON data, so the many cases with other data are skipped. To have them judged, give data as text.',
    )
  if (unknown.length > 0)
    notes.push(
      `The suite ${suite.name} has no feature named ${unknown.join(' or ')}; it has ${suite.features.join(', ')}.`,
    )
  return notes
}
