import { type Fields, withoutUndefined } from '../json.ts'
import { readSchema, type Schema } from './read-schema.ts'
import { ANYTHING, type Field, type Shape, type Slot } from './shapes.ts'

const DRAFT = 'https://json-schema.org/draft/2020-12/schema'
const NULL = { type: 'null' }

/** The schema that every snapshot fits. It has the structure alone, since a value that still grows meets no constraint. */
export function partialSchema(schema: Schema): Record<string, unknown> {
  const { root } = readSchema(schema)
  const definitions = new Map<string, Fields>()
  const taken = new Set<string>()
  // A shape has a partial form, and a finished one under `done`. The name is undefined until one is needed.
  const names = { partial: new Map<Shape, string | undefined>(), done: new Map<Shape, string | undefined>() }

  function nameFor(shape: Shape, done: boolean): string {
    const known = names[done ? 'done' : 'partial']
    const base = `${done ? '' : 'Partial'}${pascalCase(shape.name)}`
    let name = known.get(shape) ?? base
    for (let count = 2; !known.get(shape) && taken.has(name); count++) name = `${base}${count}`
    taken.add(name)
    known.set(shape, name)
    return name
  }

  function ofShape(shape: Shape, done: boolean): Fields {
    const { kind, integer, values } = shape
    if (values) return values.length === 1 ? { const: values[0] } : { enum: values }
    if (kind !== 'object' && kind !== 'array') return { type: integer ? 'integer' : kind }
    const known = names[done ? 'done' : 'partial']
    if (known.has(shape)) return { $ref: `#/$defs/${nameFor(shape, done)}` }
    known.set(shape, undefined)
    if (shape.fields.size > 0) nameFor(shape, done)
    const built = kind === 'object' ? ofObject(shape, done) : ofArray(shape, done)
    // A list or a map is written in place, unless it holds itself.
    const name = known.get(shape)
    if (name === undefined) {
      known.delete(shape)
      return built
    }
    definitions.set(name, withoutUndefined({ title: name, description: shape.description, ...built }))
    return { $ref: `#/$defs/${name}` }
  }

  function ofArray({ leading, rest = ANYTHING }: Shape, done: boolean): Fields {
    const slots = [...leading, rest].filter(({ options }) => options.length > 0)
    return { type: 'array', items: anyOf(slots.map((slot) => ofSlot(slot, done))) }
  }

  function ofObject({ fields, rest }: Shape, done: boolean): Fields {
    const additionalProperties = rest ? ofSlot(rest, done) : false
    if (fields.size === 0) return { type: 'object', additionalProperties }
    const all = [...fields.values()]
    const isCertain = (field: Field): boolean => field.required && (done || field.notNull)
    const ofField = (field: Field): Fields => {
      const nullable = field.withState ? !isCertain(field) : !done && !field.notNull
      return withoutUndefined({ ...ofSlot(field, done, nullable), description: field.description })
    }
    return {
      type: 'object',
      properties: Object.fromEntries(all.map((field) => [field.name, ofField(field)])),
      required: all.filter((field) => field.withState || isCertain(field)).map(({ name }) => name),
      additionalProperties,
    }
  }

  function ofSlot({ options, withState }: Slot, done: boolean, nullable = false): Fields {
    const takesAll = ANYTHING.options.every(({ shape }) => options.some((option) => option.shape === shape))
    const members = takesAll ? [{}] : options.map((option) => ofShape(option.shape, done || option.done))
    const value = anyOf(nullable && !takesAll ? [...members, NULL] : members)
    if (!withState) return value
    const state = { enum: done ? ['Complete'] : ['Pending', 'Incomplete', 'Complete'] }
    return { type: 'object', properties: { value, state }, required: ['value', 'state'], additionalProperties: false }
  }

  const top = ofSlot(root, false)
  return { $schema: DRAFT, ...top, ...(definitions.size > 0 && { $defs: Object.fromEntries(definitions) }) }
}

function anyOf(members: Fields[]): Fields {
  const distinct = [...new Map(members.map((member) => [JSON.stringify(member), member])).values()]
  if (distinct.length === 0) return { not: {} }
  return distinct.length === 1 ? (distinct[0] as Fields) : { anyOf: distinct }
}

function pascalCase(name: string): string {
  const words = name.match(/[A-Za-z][A-Za-z0-9]*/g) ?? ['Value']
  return words.map((word) => word.charAt(0).toUpperCase() + word.slice(1)).join('')
}
