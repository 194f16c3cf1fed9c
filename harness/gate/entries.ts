import type { BaselineEntry, CheckName, Result } from '../../src/generated/report.ts'
import { matcherFor } from '../run/filter.ts'

export type Place = Pick<Result, 'id' | 'check'>

const matchers = new WeakMap<BaselineEntry, (id: string) => boolean>()

export function matchesCase(entry: BaselineEntry, id: string): boolean {
  const matches = matchers.get(entry) ?? matcherFor(entry.case)
  matchers.set(entry, matches)
  return matches(id)
}

export function matchesCheck({ check = '*' }: BaselineEntry, name: CheckName): boolean {
  return check === '*' || check === name
}

export function covers(entry: BaselineEntry, { id, check }: Place): boolean {
  return matchesCheck(entry, check) && matchesCase(entry, id)
}

/** One that names the case goes before a glob. */
export function entryFor(known: BaselineEntry[], place: Place): BaselineEntry | undefined {
  const covering = known.filter((entry) => covers(entry, place))
  return covering.find((entry) => entry.case === place.id) ?? covering[0]
}
