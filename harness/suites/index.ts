import { requireKnown } from '../usage-error.ts'
import { sseSuite } from './sse/index.ts'
import type { Listed, Suite } from './suite.ts'

export const suites: Suite[] = [sseSuite]

/** The suites with these names, or all of them for none. */
export function suitesNamed(names: string[]): Suite[] {
  requireKnown(
    'suite',
    names,
    suites.map((suite) => suite.name),
  )
  return names.length === 0 ? suites : suites.filter((suite) => names.includes(suite.name))
}

export function listingOf(suite: Suite): Listed[] {
  return [...suite.cases(), ...suite.generators, ...suite.workloads]
}
