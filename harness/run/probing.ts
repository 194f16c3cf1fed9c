import type { DialectName } from '../../src/dialects/names.ts'
import type { Entry, ExportInfo } from '../host/protocol.ts'
import { PLAIN_SHAPE, type Shape, shapesFor } from '../host/shapes.ts'
import { createModuleSubject } from '../subject/module-subject.ts'
import type { ParserModule } from '../subject/parser-module.ts'
import { endedBadly, type Outcome, runOne, type Subject } from '../subject/subject.ts'
import { loadSuite, type SuiteName } from '../suites/index.ts'
import type { Profile, Suite } from '../suites/suite.ts'
import type { Misfit } from './misfits.ts'

/** A suite to run, and how. */
export interface Discovery {
  suite: Suite
  entry: Entry
  profile: Profile
  /** False if it got through no probe, and is taken for a parser only because the user pointed at it. */
  recognised: boolean
  /** It passes on any dialect's payloads, so its suite is a guess. */
  guessed?: boolean
}

/** An export that has hung or crashed this much is not tried in further shapes. */
export const PROBING_SETBACKS = 6

/** One export, tried in one shape after another. */
export interface Probing {
  /** Tries the suites of one family: `sse` alone, or some dialects, of which those in `hinted` are likelier. */
  find(names: SuiteName[], hinted: DialectName[]): Promise<Discovery[]>
  misfit: Misfit
}

export function startProbing(module: ParserModule, candidate: ExportInfo, timeoutMs: number): Probing {
  const { path, kind } = candidate
  const attempts: Misfit['attempts'] = []
  const entry: Entry = { path, shape: PLAIN_SHAPE, probing: true }
  const subject = createModuleSubject(module, entry, timeoutMs)

  function shapesToTry(): Shape[] {
    if (attempts.length === 0) return kind === 'instance' ? [] : shapesFor(kind)
    // Each hang costs seconds, so only the shape that first met one gets other probes.
    const hung = subject.setbacks > 0 && attempts.find(([, outcome]) => endedBadly(outcome))
    if (hung) return [hung[0]]
    const unread = attempts.flatMap(([shape, outcome]) => (outcome.unread ? shape : []))
    return shapesFor(kind as 'function').filter((shape) => !unread.includes(shape))
  }

  async function choose(
    names: SuiteName[],
    hinted: DialectName[],
  ): Promise<{ names: SuiteName[]; guessed?: boolean } | Outcome> {
    if (names.length === 1) return { names }
    return (await import('../suites/dialect/choose.ts')).chooseDialects(subject, names as DialectName[], hinted)
  }

  async function discover(suite: Suite, guessed: boolean | undefined): Promise<Discovery | Outcome> {
    entry.rinse = false
    let profile = await suite.recognise(subject)
    if ('ending' in profile) return profile
    entry.rinse = await keepsState(subject, suite)
    // What earlier probes left behind may have shown in the profile.
    if (entry.rinse) profile = await suite.recognise(subject)
    if ('ending' in profile) return profile
    const { rinse, verbatim } = entry
    return {
      suite,
      entry: { path, shape: await quickestShape(subject, entry, suite), rinse, verbatim },
      profile,
      recognised: true,
      guessed,
    }
  }

  async function find(names: SuiteName[], hinted: DialectName[]): Promise<Discovery[]> {
    entry.verbatim = !names.includes('sse')
    const mostSetbacks = subject.setbacks + PROBING_SETBACKS
    const suites = new Map<SuiteName, Suite>()
    for (const shape of shapesToTry()) {
      entry.shape = shape
      const choice = await choose(names, hinted)
      const results: (Discovery | Outcome)[] = 'ending' in choice ? [choice] : []
      for (const name of 'ending' in choice ? [] : choice.names) {
        const suite = suites.get(name) ?? (await loadSuite(name))
        suites.set(name, suite)
        entry.shape = shape
        results.push(await discover(suite, 'guessed' in choice && choice.guessed))
      }
      const found = results.filter((result) => 'suite' in result)
      if (found.length > 0) return found
      attempts.push([shape, results[0] as Outcome])
      if (subject.setbacks >= mostSetbacks) break
    }
    return []
  }

  return { find, misfit: { candidate, attempts } }
}

/** Most parsers that are fed call back at once, and need not be waited for. */
export async function quickestShape(subject: Subject, entry: Entry, { plainTrial }: Suite): Promise<Shape> {
  const { shape } = entry
  if (!('deferred' in shape)) return shape
  const awaited = await runOne(subject, plainTrial)
  entry.shape = { ...shape, deferred: false }
  const immediate = await runOne(subject, plainTrial)
  const keepsUp = awaited.items.every(
    ({ reads }, index) => index < immediate.items.length && immediate.items[index]?.reads === reads,
  )
  return keepsUp ? entry.shape : shape
}

async function keepsState(subject: Subject, { plainTrial: trial }: Suite): Promise<boolean> {
  const outcomes = await subject.run([trial, trial, { ...trial, twist: 'after' }])
  return new Set(outcomes).size > 1 && !outcomes.some(endedBadly)
}
