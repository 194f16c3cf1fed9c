export type Kind = 'object' | 'array' | 'string' | 'number' | 'boolean' | 'null'
export type Scalar = string | number | boolean | null
export type Place = string | number
export type Container = Record<Place, unknown>

/** Makes one value out of what the tokenizer finds, and changes it in place. */
export interface Builder {
  open(kind: Kind): void
  /** The key of the member that opens next. */
  key(name: string): void
  /** All that can be shown of the open string. */
  grow(text: string): void
  /** Ends the innermost open value. A scalar's value comes with it. */
  close(value?: Scalar): void
  /** Brings `value` up to date, and says whether it has changed since the last call. */
  update(): boolean
  readonly value: unknown
  /** The places that lead from `value` through all that may still change. */
  openPath(): Place[]
  /** The finished document. */
  result(): unknown
}

/** What a builder throws for a value that its schema has no room for. The tokenizer adds the position. */
export class Mismatch extends Error {}

export function setMember(container: Container, place: Place, value: unknown): void {
  // Elements get a store of their own, which the engine can make quicker than one for any key.
  if (typeof place === 'number') container[place] = value
  else if (place === '__proto__') {
    Object.defineProperty(container, place, { value, writable: true, enumerable: true, configurable: true })
  } else container[place] = value
}

/** A value that later pieces leave alone. Its finished parts are shared. */
export function copyOf(builder: Builder): unknown {
  const root = shallowCopy(builder.value)
  let parent = root as Container
  for (const place of builder.openPath()) {
    const child = shallowCopy(parent[place])
    setMember(parent, place, child)
    parent = child as Container
  }
  return root
}

function shallowCopy(value: unknown): unknown {
  if (Array.isArray(value)) return value.slice()
  return typeof value === 'object' && value !== null ? { ...value } : value
}
