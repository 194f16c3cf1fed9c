import type { Entry, ExportInfo } from '../host/protocol.ts'
import { jsonShapesFor } from '../host/shapes.ts'
import { createModuleSubject } from '../subject/module-subject.ts'
import type { ParserModule } from '../subject/parser-module.ts'
import type { Outcome } from '../subject/subject.ts'
import { type JsonSuiteName, loadSuite } from '../suites/index.ts'
import type { Misfit } from './misfits.ts'
import { type Discovery, PROBING_SETBACKS, quickestShape } from './probing.ts'

/**
 * Tries one export as a parser of partial JSON. Any wrapper of JSON.parse gives the final value, and any parser may
 * ignore a schema, so a `tentative` match counts only for an export that the user must have meant.
 */
export async function examineAsJson(
  module: ParserModule,
  candidate: ExportInfo,
  names: JsonSuiteName[],
  intended: boolean,
  timeoutMs: number,
): Promise<Discovery[] | Misfit> {
  const { path, kind } = candidate
  const attempts: Misfit['attempts'] = []
  let setbacks = 0
  for (const shape of kind === 'instance' || names.length === 0 ? [] : jsonShapesFor(kind)) {
    const entry: Entry = { path, shape, verbatim: true }
    const subject = createModuleSubject(module, entry, timeoutMs)
    const matches: Discovery[] = []
    let outcome: Outcome = { items: [], ending: 'done' }
    for (const name of names) {
      const suite = await loadSuite(name)
      const profile = await suite.recognise(subject)
      if ('ending' in profile) outcome = profile
      else if (names.length === 1 || !profile.refusesPrefixes) matches.push({ suite, entry, profile, recognised: true })
    }
    // A parser that heeds a schema may also work without one, but was not written for that.
    const match =
      matches.findLast(({ profile }) => !profile.tentative) ?? (intended || names.length === 1 ? matches[0] : undefined)
    if (match) return [{ ...match, entry: { ...entry, shape: await quickestShape(subject, entry, match.suite) } }]
    attempts.push([shape, outcome])
    setbacks += subject.setbacks
    if (setbacks >= PROBING_SETBACKS) break
  }
  return { candidate, attempts }
}
