import { isFields } from '../../../src/json.ts'
import { isUndefined, memberOf, spell } from '../json/steps.ts'

const STATES: unknown[] = ['Pending', 'Incomplete', 'Complete']

/** The first place at which two snapshots part, with what each has there. */
export interface Difference {
  smaller: unknown
  larger: unknown
}

/** Undefined if the two are the same. A field that is absent counts as null. */
export function differenceIn(a: unknown, b: unknown): Difference | undefined {
  return compare(a, b, false, undefined)
}

/** Undefined if `smaller` can grow into `larger`. */
export function overshootIn(smaller: unknown, larger: unknown): Difference | undefined {
  return compare(smaller, larger, true, undefined)
}

export function isNothing(value: unknown): boolean {
  return value === null || isUndefined(value)
}

/** Whether it has a form, and no content. */
export function isBlank(value: unknown): boolean {
  if (isNothing(value) || value === 'Pending') return true
  return typeof value === 'object' && Object.values(value as object).every(isBlank)
}

/** With null in each field that holds an empty list or map where `wanted` has nothing. */
export function withoutEmptyStarts(value: unknown, wanted: unknown): unknown {
  if (isNothing(value) || isNothing(wanted)) return value
  if (Array.isArray(value)) return value.map((each, index) => withoutEmptyStarts(each, memberOf(wanted, String(index))))
  if (!isFields(value)) return value
  const fields = Object.entries(value).map(([key, field]) => {
    const due = memberOf(wanted, key)
    return [key, isNothing(due) && ['[]', '{}'].includes(spell(field)) ? null : withoutEmptyStarts(field, due)]
  })
  return Object.fromEntries(fields)
}

export function isState(value: unknown): boolean {
  return STATES.includes(value)
}

function compare(smaller: unknown, larger: unknown, mayGrow: boolean, key: string | undefined): Difference | undefined {
  if (smaller === larger || (isNothing(smaller) && (mayGrow || isNothing(larger)))) return undefined
  const difference = { smaller, larger }
  if (mayGrow && typeof smaller === 'string' && typeof larger === 'string') {
    const areStates = key === 'state' && isState(smaller)
    return (areStates ? STATES.indexOf(smaller) < STATES.indexOf(larger) : larger.startsWith(smaller))
      ? undefined
      : difference
  }
  const areLists = Array.isArray(smaller) && Array.isArray(larger)
  if (isNothing(smaller) || isNothing(larger) || !(areLists || (isFields(smaller) && isFields(larger))))
    return difference
  for (const each of new Set([...Object.keys(smaller as object), ...Object.keys(larger as object)])) {
    const inner = compare(memberOf(smaller, each), memberOf(larger, each), mayGrow, each)
    if (inner) return inner
  }
  return areLists && (mayGrow ? smaller.length > larger.length : smaller.length !== larger.length)
    ? difference
    : undefined
}
