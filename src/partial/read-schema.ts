import { type Fields, isFields, textOf } from '../json.ts'
import type { Kind, Scalar } from './builder.ts'
import { ANYTHING, bareShape, KINDS, type Shape, type Slot } from './shapes.ts'

/** A JSON Schema, in which `"x-stream"` may list `done`, `not_null` and `with_state`. */
export type Schema = object | boolean

export interface Layout {
  root: Slot
  hasState: boolean
}

const ATTRIBUTES = ['done', 'not_null', 'with_state']
/** These can bring in fields, which would be dropped if the keyword were ignored. */
const UNSUPPORTED = ['if', 'patternProperties', 'dependentSchemas', '$dynamicRef', '$recursiveRef']
const COMBINERS = ['$ref', 'allOf', 'anyOf', 'oneOf']
const STRUCTURE = ['properties', 'items', 'prefixItems', 'enum', 'const']

/** Reads the structure of a schema. Constraints on a value, such as `minLength`, are left to a validator. */
export function readSchema(schema: Schema): Layout {
  const slots = new Map<Fields, Slot | 'unfinished'>()
  // Members are read once their container's slot is known, so that a schema may refer to itself.
  const unfilled: (() => void)[] = []
  let hasState = false

  function slotOf(node: unknown, at: string, name: string): Slot {
    if (typeof node === 'boolean') return node ? ANYTHING : { ...ANYTHING, options: [] }
    if (!isFields(node)) throw refusal(at, 'is neither an object nor a boolean')
    const known = slots.get(node)
    if (known === 'unfinished') throw refusal(at, 'refers to itself with no object or array in between')
    if (known) return known
    slots.set(node, 'unfinished')
    const slot = withAttributes(node, at, partsOf(node, at, textOf(node.title) ?? name))
    hasState ||= slot.withState
    slots.set(node, slot)
    return slot
  }

  function partsOf(node: Fields, at: string, name: string): Slot[] {
    const unsupported = UNSUPPORTED.find((keyword) => keyword in node)
    if (unsupported) throw refusal(at, `uses ${unsupported}, which is not supported`)
    const nullable = node.nullable === true ? [slotWith([bareShape('null', name)])] : []
    const [combiner, other] = [...COMBINERS, ...STRUCTURE].filter((keyword) => keyword in node)
    if (!combiner || !COMBINERS.includes(combiner)) return [ownSlot(node, at, name), ...nullable]
    if (other) throw refusal(at, `has ${other} beside ${combiner}, which is not supported`)
    if (combiner === '$ref') return [slotOf(...resolve(schema, node.$ref, at)), ...nullable]
    const members = node[combiner]
    if (!Array.isArray(members) || members.length === 0) throw refusal(at, `needs a list of schemas in ${combiner}`)
    if (combiner === 'allOf' && members.length > 1) throw refusal(at, 'has several schemas in allOf; merge them')
    return [...members.map((member, index) => slotOf(member, `${at}/${combiner}/${index}`, name)), ...nullable]
  }

  function ownSlot(node: Fields, at: string, name: string): Slot {
    const types = typesOf(node, at)
    const values = valuesOf(node, at)
    if (!types && !values) return ANYTHING
    const shapes = KINDS.flatMap((kind): Shape[] => {
      const integer = kind === 'number' && types?.includes('integer') === true && !types.includes('number')
      const own = values?.filter((value) => kindOf(value) === kind)
      if (own?.length === 0 || (types && !integer && !types.includes(kind))) return []
      const shape = { ...bareShape(kind, name), description: textOf(node.description), integer, values: own }
      if (kind === 'object') unfilled.push(() => fillObject(shape, node, at))
      if (kind === 'array') unfilled.push(() => fillArray(shape, node, at))
      return [shape]
    })
    return slotWith(shapes)
  }

  function fillObject(shape: Shape, node: Fields, at: string): void {
    const { properties = {}, required = [], additionalProperties = !('properties' in node) } = node
    if (!isFields(properties)) throw refusal(at, 'needs an object in properties')
    if (!Array.isArray(required)) throw refusal(at, 'needs a list of names in required')
    if (additionalProperties !== false)
      shape.rest = slotOf(additionalProperties, `${at}/additionalProperties`, shape.name)
    for (const name of new Set([...Object.keys(properties), ...required.map(String)])) {
      const declared = Object.hasOwn(properties, name)
      const slot = declared ? slotOf(properties[name], `${at}/properties/${name}`, name) : (shape.rest ?? ANYTHING)
      const description = declared ? textOf((properties[name] as Fields).description) : undefined
      const { options, notNull, withState } = slot
      const field = {
        options,
        notNull,
        withState,
        name,
        index: shape.fields.size,
        required: required.includes(name),
        description,
      }
      shape.fields.set(name, field)
      if (field.notNull) shape.awaited.push(field)
      if (field.withState) shape.stateful.push(field)
    }
    shape.blank = Object.fromEntries([...shape.fields.keys()].map((name) => [name, null]))
  }

  function fillArray(shape: Shape, { items = true, prefixItems, additionalItems = true }: Fields, at: string): void {
    // Drafts before 2020-12 write a tuple as a list in `items`.
    const [leading = [], rest] = Array.isArray(items) ? [items, additionalItems] : [prefixItems, items]
    if (!Array.isArray(leading)) throw refusal(at, 'needs a list of schemas in prefixItems')
    shape.leading = leading.map((each, index) => slotOf(each, `${at}/prefixItems/${index}`, shape.name))
    shape.rest = slotOf(rest, `${at}/items`, `${shape.name} item`)
  }

  const root = slotOf(schema, '#', 'Value')
  for (const fill of unfilled) fill()
  return { root, hasState }
}

function slotWith(shapes: Shape[]): Slot {
  return { options: shapes.map((shape) => ({ shape, done: false })), notNull: false, withState: false }
}

function withAttributes(node: Fields, at: string, parts: Slot[]): Slot {
  const attributes = node['x-stream'] ?? []
  const misspelt = Object.keys(node).find((keyword) => /^(x-|@+)stream./.test(keyword))
  if (misspelt || !Array.isArray(attributes) || attributes.some((each) => !ATTRIBUTES.includes(each))) {
    const found = misspelt ?? `"x-stream": ${JSON.stringify(attributes)}`
    throw refusal(at, `has ${found}; write "x-stream": [...] with any of ${ATTRIBUTES.join(', ')}`)
  }
  const done = attributes.includes('done')
  const options = new Map(parts.flatMap((part) => part.options).map((option) => [option.shape, done || option.done]))
  return {
    options: [...options].map(([shape, done]) => ({ shape, done })),
    notNull: attributes.includes('not_null') || parts.some((part) => part.notNull),
    withState: attributes.includes('with_state') || parts.some((part) => part.withState),
  }
}

function typesOf(node: Fields, at: string): unknown[] | undefined {
  if (node.type === undefined) {
    if (['properties', 'additionalProperties', 'required'].some((keyword) => keyword in node)) return ['object']
    return 'items' in node || 'prefixItems' in node ? ['array'] : undefined
  }
  const types = [node.type].flat()
  const unknown = types.findIndex((type) => type !== 'integer' && !KINDS.includes(type as Kind))
  if (unknown !== -1) throw refusal(at, `has the unknown type ${JSON.stringify(types[unknown])}`)
  return types
}

function valuesOf(node: Fields, at: string): Scalar[] | undefined {
  const values = 'const' in node ? [node.const] : node.enum
  if (values === undefined) return undefined
  if (Array.isArray(values) && values.every((value) => kindOf(value) !== 'object')) return values
  throw refusal(at, 'may have only strings, numbers, booleans and null in enum or const')
}

function kindOf(value: unknown): string {
  return value === null ? 'null' : typeof value
}

function resolve(root: Schema, reference: unknown, at: string): [node: unknown, at: string, name: string] {
  if (typeof reference !== 'string' || !/^#(\/|$)/.test(reference)) {
    throw refusal(at, `refers to ${JSON.stringify(reference)}; only a pointer into the same schema, "#/…", is followed`)
  }
  let [node, name]: [unknown, string] = [root, 'Value']
  for (const step of reference.split('/').slice(1)) {
    name = step
      .replace(/(%[0-9a-f]{2})+/gi, decodeURIComponent)
      .replaceAll('~1', '/')
      .replaceAll('~0', '~')
    if (typeof node !== 'object' || node === null || !Object.hasOwn(node, name)) {
      throw refusal(at, `refers to ${JSON.stringify(reference)}, which does not exist`)
    }
    node = (node as Fields)[name]
  }
  return [node, reference, name]
}

function refusal(at: string, cause: string): TypeError {
  return new TypeError(`The schema${at === '#' ? '' : ` at ${at}`} ${cause}.`)
}
