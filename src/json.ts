// A payload may hold anything, so it is read through these, which take a value of the wrong type for an absent one.

export type Fields = Record<string, unknown>

const NO_FIELDS: Fields = Object.freeze({})
const NO_LIST: readonly Fields[] = []

export function isFields(value: unknown): value is Fields {
  return typeof value === 'object' && value !== null && !Array.isArray(value)
}

export function fieldsOf(value: unknown): Fields {
  return isFields(value) ? value : NO_FIELDS
}

export function listOf(value: unknown): readonly Fields[] {
  if (!Array.isArray(value)) return NO_LIST
  return value.every(isFields) ? value : value.filter(isFields)
}

/** A string that is not empty. */
export function textOf(value: unknown): string | undefined {
  return typeof value === 'string' && value !== '' ? value : undefined
}

export function countOf(value: unknown): number | undefined {
  return typeof value === 'number' && Number.isInteger(value) && value >= 0 ? value : undefined
}

/** Undefined if none of the counts is stated. */
export function sumOf(...values: unknown[]): number | undefined {
  let sum: number | undefined
  for (const value of values) {
    const count = countOf(value)
    if (count !== undefined) sum = (sum ?? 0) + count
  }
  return sum
}

/** A table's entry for a key that came from a stream, and may be `constructor`. */
export function lookUp<Value>(table: Record<string, Value>, key: unknown): Value | undefined {
  return typeof key === 'string' && Object.hasOwn(table, key) ? table[key] : undefined
}

export function withoutUndefined<Value extends object>(value: Value): Value {
  const kept: Partial<Value> = {}
  for (const key of Object.keys(value) as (keyof Value)[]) if (value[key] !== undefined) kept[key] = value[key]
  return kept as Value
}

/** Undefined for text that is not JSON. */
export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text)
  } catch {
    return undefined
  }
}
