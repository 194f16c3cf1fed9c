import type { Entry, ExportInfo } from '../host/protocol.ts'
import { describeShape, PLAIN_SHAPE, type Shape, shapesFor } from '../host/shapes.ts'
import { createModuleSubject } from '../subject/module-subject.ts'
import type { ParserModule } from '../subject/parser-module.ts'
import { endedBadly, type Outcome, runOne, type Subject, whole } from '../subject/subject.ts'
import { describeOutcome } from '../suites/describe.ts'
import type { Profile, Suite } from '../suites/suite.ts'
import { UsageError } from '../usage-error.ts'
import { candidatesIn, isIntended, nameOf } from './candidates.ts'
import type { RunOptions } from './options.ts'

export interface Discovery {
  entry: Entry
  profile: Profile
  /** False if it got through no probe, and is taken for a parser only because the user pointed at it. */
  recognised: boolean
}

interface Misfit {
  candidate: ExportInfo
  attempts: [Shape, Outcome][]
}

/** An export that has hung or crashed this much is not tried in further shapes. */
const PROBING_SETBACKS = 6
const MOST_MISFITS_SHOWN = 8
const UNKNOWN_PROFILE: Profile = {
  output: 'events',
  features: ['data'],
  jsonOnly: false,
  carriesIds: false,
  defaultRetry: undefined,
  constantItems: 0,
}
const STATE_PROBE = new TextEncoder().encode('data: {"n":1}\n\nid: 2\nevent: probe\ndata: {"n":2}\n\n')

/** Finds which export is the parser and how to drive it, by trying each in turn on the suite's probe streams. */
export async function discover(module: ParserModule, suite: Suite, options: RunOptions): Promise<Discovery> {
  const misfits: Misfit[] = []
  let ownShaped: Discovery | undefined
  const candidates = candidatesIn(module, suite.name, options.export)

  for (const candidate of candidates) {
    const intended = isIntended(candidate, candidates)
    const found = await tryShapes(module, candidate, suite, options.timeoutMs)
    if ('attempts' in found) {
      const presumed = intended ? presume(found, options.suites.length > 0) : undefined
      if (presumed) return presumed
      misfits.push(found)
    } else if (found.profile.output !== 'own' || intended) return found
    // It may be a helper, beside a parser whose correctness can be judged.
    else ownShaped ??= found
  }
  if (ownShaped) return ownShaped
  throw nothingFits(module.name, misfits)
}

async function tryShapes(
  module: ParserModule,
  candidate: ExportInfo,
  suite: Suite,
  timeoutMs: number,
): Promise<Discovery | Misfit> {
  const { path, kind } = candidate
  const attempts: Misfit['attempts'] = []
  const entry: Entry = { path, shape: PLAIN_SHAPE, probing: true }
  const subject = createModuleSubject(module, entry, timeoutMs)

  for (const shape of kind === 'instance' ? [] : shapesFor(kind)) {
    entry.shape = shape
    let found = await suite.recognise(subject)
    if ('ending' in found) {
      attempts.push([shape, found])
      if (subject.setbacks >= PROBING_SETBACKS) break
      continue
    }
    entry.rinse = await keepsState(subject)
    // What earlier probes left behind may have shown in the profile.
    if (entry.rinse) found = await suite.recognise(subject)
    if (!('ending' in found))
      return {
        entry: { path, shape: await quickestShape(subject, entry), rinse: entry.rinse },
        profile: found,
        recognised: true,
      }
  }
  return { candidate, attempts }
}

/** Most parsers that are fed call back at once, and need not be waited for. */
async function quickestShape(subject: Subject, entry: Entry): Promise<Shape> {
  const { shape } = entry
  if (shape.form !== 'push') return shape
  const awaited = await runOne(subject, whole(STATE_PROBE))
  entry.shape = { ...shape, deferred: false }
  const immediate = await runOne(subject, whole(STATE_PROBE))
  return immediate.items.length >= awaited.items.length ? entry.shape : shape
}

async function keepsState(subject: Subject): Promise<boolean> {
  const trial = whole(STATE_PROBE)
  const outcomes = await subject.run([trial, trial, { ...trial, twist: 'after' }])
  return new Set(outcomes).size > 1 && !outcomes.some(endedBadly)
}

/** A parser that hangs or crashes on every probe is a bad parser, not a missing one, and gets results like any other. */
function presume({ candidate, attempts }: Misfit, suiteGiven: boolean): Discovery | undefined {
  const misbehaved = attempts.find(([, outcome]) => endedBadly(outcome) && outcome.ending !== 'uncaught')
  const [closestShape, closest] = closestAttempt(attempts) ?? []
  const actsLikeParser = suiteGiven || closest?.ending === 'uncaught' || Boolean(closest?.items.length)
  const isParser =
    (candidate.kind === 'generator' && actsLikeParser) || (candidate.kind !== 'class' && threwNonError(closest))
  const shape = misbehaved?.[0] ?? (isParser ? closestShape : undefined)
  return shape && { entry: { path: candidate.path, shape }, profile: UNKNOWN_PROFILE, recognised: false }
}

/** The shape in which it got furthest. */
function closestAttempt(attempts: Misfit['attempts']): [Shape, Outcome] | undefined {
  return (
    attempts.find(([, { items }]) => items.length > 0) ??
    attempts.find(([shape, { ending }]) => ending === 'done' && !takesCallback(shape)) ??
    attempts[0]
  )
}

/** Any function that ignores its arguments ends well in such a shape. */
function takesCallback(shape: Shape): boolean {
  return shape.form === 'function' && shape.output !== 'returned'
}

/** Being given the wrong kind of input makes a function throw a TypeError, not a string or a number. */
function threwNonError(outcome: Outcome | undefined): boolean {
  return outcome?.detail?.startsWith('threw a non-error') ?? false
}

function nothingFits(name: string, misfits: Misfit[]): UsageError {
  const tried = misfits.slice(0, MOST_MISFITS_SHOWN).map(({ candidate, attempts }) => {
    const label = `  ${nameOf(candidate.path)}:`
    const [shape, outcome] = closestAttempt(attempts) ?? []
    if (!shape || !outcome)
      return `${label} one instance cannot serve many streams; export its class or a function that makes one`
    const result =
      outcome.items.length > 0
        ? `gave ${describeOutcome(outcome)[0]?.slice(0, 100)}`
        : (outcome.detail ?? 'gave nothing')
    return `${label} in ${attempts.length} shapes; as ${describeShape(shape)} it ${result}`
  })
  if (misfits.length > tried.length) tried.push(`  and ${misfits.length - tried.length} more exports`)
  const shapes = [
    'The shapes are a function of a byte stream, async iterable or Response; a TransformStream; a Node Transform; and',
    "a factory or class with feed, push or write and a callback. It must give each event's data, whatever that is:",
    "code that picks the text out of a provider's JSON gives nothing for the probes, so point at the layer below it.",
  ]
  return new UsageError(`Found no parser of event streams in ${name}.`, [
    '',
    ...(tried.length > 0 ? ['Tried:', ...tried] : ['It exports no function or class.']),
    '',
    ...shapes,
    'For any other shape, write adapter.mjs and run the command on that:',
    '',
    `  import * as mine from ${JSON.stringify(name)}`,
    '',
    '  export default async function* parse(body) {',
    '    // body is a ReadableStream of Uint8Array. Pass it to your parser, and yield each event that it finds.',
    '    for await (const each of mine.parse(body)) yield { event: each.event, data: each.data, id: each.id }',
    '  }',
  ])
}
