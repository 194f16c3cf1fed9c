import type { Entry, ExportInfo } from '../host/protocol.ts'
import { PLAIN_SHAPE, type Shape, shapesFor } from '../host/shapes.ts'
import { createModuleSubject } from '../subject/module-subject.ts'
import type { ParserModule } from '../subject/parser-module.ts'
import { endedBadly, runOne, type Subject, whole } from '../subject/subject.ts'
import type { Profile, Suite } from '../suites/suite.ts'
import { candidatesIn, isIntended } from './candidates.ts'
import { type Misfit, nothingFits, presumedShape } from './misfits.ts'
import type { RunOptions } from './options.ts'

export interface Discovery {
  entry: Entry
  profile: Profile
  /** False if it got through no probe, and is taken for a parser only because the user pointed at it. */
  recognised: boolean
}

/** An export that has hung or crashed this much is not tried in further shapes. */
const PROBING_SETBACKS = 6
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
      const shape = intended ? presumedShape(found, options.suites.length > 0) : undefined
      if (shape) return { entry: { path: candidate.path, shape }, profile: UNKNOWN_PROFILE, recognised: false }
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
