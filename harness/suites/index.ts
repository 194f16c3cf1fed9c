import { type DialectName, dialectNames } from '../../src/dialects/names.ts'
import type { Feature } from '../../src/generated/case.ts'
import type { Listed, Suite } from './suite.ts'

export type SuiteName = 'sse' | DialectName

export const suiteNames: SuiteName[] = ['sse', ...dialectNames]

export const SSE_FEATURES: Feature[] = ['data', 'event', 'id', 'retry', 'comments']
export const DIALECT_FEATURES: Feature[] = [
  'text',
  'errors',
  'reasoning',
  'tools',
  'usage',
  'finish',
  'refusals',
  'plans',
  'signatures',
  'server-tools',
  'citations',
  'choices',
  'progress',
  'order',
]

/** Those that `--features` may name for a suite. */
export function featuresOf(name: SuiteName): Feature[] {
  return name === 'sse' ? SSE_FEATURES : DIALECT_FEATURES
}

/** Loaded on demand, since a run uses few of them. */
export async function loadSuite(name: SuiteName): Promise<Suite> {
  return name === 'sse' ? (await import('./sse/index.ts')).sseSuite : (await import('./dialect/index.ts')).suiteOf(name)
}

export function listingOf(suite: Suite): Listed[] {
  return [...suite.cases(), ...suite.generators, ...suite.workloads]
}
