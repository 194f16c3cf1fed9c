import type { Container, Kind, Scalar } from './builder.ts'

/** One kind of value that a schema allows. */
export interface Shape {
  kind: Kind
  /** What a generated type is called. */
  name: string
  description: string | undefined
  integer: boolean
  /** For an enum or a literal. */
  values: Scalar[] | undefined
  fields: Map<string, Field>
  /** The fields that must have a value before the object shows. */
  awaited: Field[]
  /** The fields that come with a state. */
  stateful: Field[]
  /** An object with each field null. */
  blank: Container
  /** The elements of a tuple. */
  leading: Slot[]
  /** Any other element or member. Without it a member is dropped. */
  rest: Slot | undefined
}

/** A place for a value: the document, a field, an element or a map's entry. */
export interface Slot {
  options: { shape: Shape; done: boolean }[]
  notNull: boolean
  withState: boolean
}

export interface Field extends Slot {
  name: string
  index: number
  required: boolean
  description: string | undefined
}

export const KINDS: Kind[] = ['object', 'array', 'string', 'number', 'boolean', 'null']

export function bareShape(kind: Kind, name: string): Shape {
  return {
    kind,
    name,
    description: undefined,
    integer: false,
    values: undefined,
    fields: new Map(),
    awaited: [],
    stateful: [],
    blank: {},
    leading: [],
    rest: undefined,
  }
}

export const ANYTHING: Slot = { options: [], notNull: false, withState: false }
ANYTHING.options.push(...KINDS.map((kind) => ({ shape: { ...bareShape(kind, ''), rest: ANYTHING }, done: false })))

/** What a slot takes, in the words of an error message. */
export function describeOptions(options: Slot['options']): string {
  const words = options.flatMap(({ shape: { kind, integer, values } }) => {
    return values?.map((value) => JSON.stringify(value)) ?? (integer ? 'an integer' : describeKind(kind))
  })
  const distinct = [...new Set(words)]
  return (
    (distinct.length > 8 ? [...distinct.slice(0, 7), `${distinct.length - 7} more`] : distinct).join(' or ') ||
    'nothing'
  )
}

export function describeKind(kind: Kind): string {
  return kind === 'null' ? kind : `${kind === 'object' || kind === 'array' ? 'an' : 'a'} ${kind}`
}
