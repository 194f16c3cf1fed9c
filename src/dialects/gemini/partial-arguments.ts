import { type Fields, isFields, parseJson, textOf } from '../../json.ts'

const STEP = /\.([^.[]+)|\[(\d+)\]|\['((?:[^'\\]|\\.)*)'\]|\[("(?:[^"\\]|\\.)*")\]/gy
const MOST_STEPS = 100

/** Puts one of `partialArgs` in its place; strings for one path are joined. False if the path leads nowhere. */
export function addPartialArgument(args: Fields, piece: Fields): boolean {
  const steps = stepsOf(textOf(piece.jsonPath) ?? '')
  let owner: unknown = args
  for (const [depth, step] of steps.entries()) {
    // An index beyond the end would make a list of any length from a few bytes.
    const fits = typeof step === 'number' ? Array.isArray(owner) && step <= owner.length : isFields(owner)
    if (!fits) return false
    const old = Object.getOwnPropertyDescriptor(owner, step)?.value
    const next = steps[depth + 1]
    const value = next === undefined ? valueIn(piece, old) : (old ?? (typeof next === 'number' ? [] : {}))
    // Defined and not assigned, because the key may be __proto__.
    Object.defineProperty(owner, step, { value, enumerable: true, writable: true, configurable: true })
    owner = value
  }
  return steps.length > 0
}

function valueIn({ stringValue, numberValue, boolValue }: Fields, old: unknown): unknown {
  if (typeof stringValue === 'string') return (textOf(old) ?? '') + stringValue
  return numberValue ?? boolValue ?? old ?? null
}

function stepsOf(path: string): (string | number)[] {
  const matches = [...path.slice(1).matchAll(STEP)]
  if (path !== `$${matches.map(([all]) => all).join('')}` || matches.length > MOST_STEPS) return []
  return matches.map(([, name, index, single, double = '']) =>
    index ? Number(index) : (name ?? single?.replace(/\\(.)/g, '$1') ?? String(parseJson(double))),
  )
}
