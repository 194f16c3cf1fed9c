import { type DialectName, dialectNames } from '../../src/dialects/names.ts'
import type { Feature } from '../../src/generated/case.ts'
import type { Listed, Suite } from './suite.ts'

export type SuiteName = 'sse' | DialectName | JsonSuiteName | 'http'
export type JsonSuiteName = 'partial-json' | 'semantic'

export const suiteNames: SuiteName[] = ['sse', ...dialectNames, 'partial-json', 'semantic', 'http']

/** Whether its parsers take pieces of JSON, and not a response's body. */
export function isJsonSuite(name: string): name is JsonSuiteName {
  return name === 'partial-json' || name === 'semantic'
}

export function isStreamSuite(name: string): boolean {
  return name !== 'http' && !isJsonSuite(name)
}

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
export const SEMANTIC_FEATURES: Feature[] = ['values', 'done', 'not-null', 'with-state', 'prose']
export const HTTP_FEATURES: Feature[] = ['data', 'event', 'id', 'reconnect']

/** Those that `--features` may name for a suite. */
export function featuresOf(name: SuiteName): Feature[] {
  if (isJsonSuite(name)) return name === 'semantic' ? SEMANTIC_FEATURES : ['values']
  if (name === 'http') return HTTP_FEATURES
  return name === 'sse' ? SSE_FEATURES : DIALECT_FEATURES
}

/** Loaded on demand, since a run uses few of them. */
export async function loadSuite(name: SuiteName): Promise<Suite> {
  if (name === 'partial-json') return (await import('./partial-json/index.ts')).partialJsonSuite
  if (name === 'http') return (await import('./http/index.ts')).httpSuite
  if (name === 'semantic') return (await import('./semantic/index.ts')).semanticSuite
  return name === 'sse' ? (await import('./sse/index.ts')).sseSuite : (await import('./dialect/index.ts')).suiteOf(name)
}

export function listingOf(suite: Suite): Listed[] {
  return [...suite.cases(), ...suite.generators, ...suite.workloads]
}
