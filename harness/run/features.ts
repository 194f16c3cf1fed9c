import type { Feature } from '../../src/generated/case.ts'
import type { Suite } from '../suites/suite.ts'
import type { Discovery } from './discover.ts'

/** The features to judge: those declared, or else those that the probes showed. */
export function judgedFeatures(suite: Suite, { entry, profile }: Discovery, declared: string[] | undefined): Feature[] {
  const judged = suite.features.filter(
    (feature) => feature === 'data' || (declared ?? profile.features).includes(feature),
  )
  return entry.shape.chunks === 'text' ? judged : [...judged, 'bytes']
}

/** One line for all that a parser never showed, in place of a failure for each case. */
export function noteOnUnshown(suite: Suite, { profile }: Discovery): string[] {
  // Few parsers report retry or comments, and a note that nearly everyone gets is noise.
  const unshown = (['event', 'id'] as const).filter((feature) => !profile.features.includes(feature))
  if (unshown.length === 0) return []
  const all = suite.features.filter((feature) => [...profile.features, ...unshown].includes(feature))
  const what = unshown.map((feature) => (feature === 'id' ? 'an id' : 'an event type')).join(' or ')
  return [`The parser never gave ${what}, so that is not judged. To require it: --features ${all.join(',')}`]
}
