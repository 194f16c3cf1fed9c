import { basename } from 'node:path'
import type { ExportInfo } from '../host/protocol.ts'
import type { ParserModule } from '../subject/parser-module.ts'
import { isJsonSuite, loadSuite, type SuiteName } from '../suites/index.ts'
import { candidatesIn, dialectsHintedBy, exportFor, isIntended, nameOf } from './candidates.ts'
import { examineAsJson } from './json-probing.ts'
import { type Misfit, nothingFits, presumedShape } from './misfits.ts'
import type { RunOptions } from './options.ts'
import { type Discovery, startProbing } from './probing.ts'
import type { Scope } from './scope.ts'

/** Finds which exports are parsers, of which suites, and how to drive them, by trying each on probe streams. */
export async function discover(module: ParserModule, scope: Scope, options: RunOptions): Promise<Discovery[]> {
  const mapped = scope.names.filter((name) => exportFor(module, name, options.export))
  if (scope.asked || mapped.length > 0) {
    const found: Discovery[] = []
    for (const name of scope.asked ? scope.names : mapped) {
      const named = options.suites.length > 0 || mapped.includes(name)
      found.push(...(await firstParser(module, [name], named, options)))
    }
    return found
  }
  const found = await firstParser(module, scope.names, false, options)
  return options.export === undefined ? withFurtherExports(module, scope.names, found, options) : found
}

async function firstParser(
  module: ParserModule,
  names: SuiteName[],
  named: boolean,
  options: RunOptions,
): Promise<Discovery[]> {
  const misfits: Misfit[] = []
  const [ofJson, ofStreams] = [names.filter(isJsonSuite), names.filter((name) => !isJsonSuite(name))]
  let ownShaped: Discovery[] | undefined
  const candidates = candidatesIn(module, names.length === 1 ? names[0] : undefined, options.export)

  const asJson = (candidate: ExportInfo): Promise<Discovery[] | Misfit> =>
    examineAsJson(module, candidate, ofJson, isIntended(candidate, candidates), options.timeoutMs)

  for (const candidate of candidates) {
    const intended = isIntended(candidate, candidates)
    const found =
      ofStreams.length > 0 ? await examine(module, candidate, ofStreams, options.timeoutMs) : await asJson(candidate)
    // A parser that skips prose finds the JSON in an event, too.
    const mayBeOfJson = 'attempts' in found ? intended : found[0]?.profile.output === 'own'
    const second = mayBeOfJson && ofStreams.length > 0 ? await asJson(candidate) : undefined
    if (Array.isArray(second) && intended) return second
    if ('attempts' in found) {
      const shape = intended ? presumedShape(found, named) : undefined
      if (shape) {
        const suite = await loadSuite(names[0] ?? 'sse')
        const entry = { path: candidate.path, shape, verbatim: suite.name !== 'sse' }
        return [{ suite, entry, profile: suite.presumed, recognised: false }]
      }
      misfits.push(found)
    } else if (found[0]?.profile.output !== 'own' || intended) return found
    // It may be a helper, beside a parser whose correctness can be judged.
    else if (!Array.isArray(second)) ownShaped ??= found
  }
  if (ownShaped) return ownShaped
  // Last, since the parser of a stream often has a helper for JSON beside it.
  for (const candidate of ofStreams.length > 0 ? candidates : []) {
    const found = isIntended(candidate, candidates) ? undefined : await asJson(candidate)
    if (Array.isArray(found)) return found
  }
  throw nothingFits(module.name, misfits, names)
}

async function examine(
  module: ParserModule,
  candidate: ExportInfo,
  names: SuiteName[],
  timeoutMs: number,
): Promise<Discovery[] | Misfit> {
  const probing = startProbing(module, candidate, timeoutMs)
  const [ofEvents] = names.includes('sse') ? await probing.find(['sse'], []) : []
  const dialects = names.filter((name) => name !== 'sse')
  if (ofEvents && (!ofEvents.profile.tentative || dialects.length === 0)) return [ofEvents]

  const byExport = dialectsHintedBy(nameOf(candidate.path))
  const hinted = byExport.length > 0 ? byExport : dialectsHintedBy(basename(module.name))
  const ofDialects = dialects.length > 0 ? await probing.find(dialects, hinted) : []
  const output = ofDialects[0]?.profile.output
  if (!output) return ofEvents ? [ofEvents] : probing.misfit
  // Any parser of events passes payloads on, and any output can be called a shape of its own.
  const saysLess = output === 'own' || (output === 'payloads' && ofEvents?.profile.output !== 'own')
  return ofEvents && saysLess ? [ofEvents] : ofDialects
}

/** A module may have a parser for each of several providers, which their names tell. */
async function withFurtherExports(
  module: ParserModule,
  names: SuiteName[],
  first: Discovery[],
  options: RunOptions,
): Promise<Discovery[]> {
  const found = [...first]
  for (const candidate of candidatesIn(module, undefined, undefined)) {
    const name = nameOf(candidate.path)
    if (name.includes('.') || found.some(({ entry }) => nameOf(entry.path) === name)) continue
    for (const dialect of dialectsHintedBy(name)) {
      if (!names.includes(dialect) || found.some(({ suite }) => suite.name === dialect)) continue
      const [further] = await startProbing(module, candidate, options.timeoutMs).find([dialect], [])
      if (!further || further.profile.output === 'own') continue
      found.push(further)
      break
    }
  }
  return found
}
