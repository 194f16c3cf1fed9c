// Sound: reads all the text so far into a tree, and then views the tree through the schema.

const OPEN_STRING = /^"(?:[^"\\]|\\[^u]|\\u[0-9a-fA-F]{4})*/

export default function parse(text, schema) {
  const opener = resolve(schema, schema).type === 'array' ? /\[/ : /^\s*\{|\{\s*"/m
  const start = text.search(opener)
  return start === -1 ? undefined : view(readValue({ rest: text.slice(start) }), schema, schema)
}

function take(input, pattern) {
  input.rest = input.rest.trimStart()
  const [match] = pattern.exec(input.rest) ?? []
  if (match) input.rest = input.rest.slice(match.length)
  return match
}

function readValue(input) {
  const bracket = take(input, /^[[{]/)
  if (bracket) return readMembers(input, bracket === '[' ? 'array' : 'object')
  const string = take(input, OPEN_STRING)
  if (string) return { kind: 'string', value: JSON.parse(`${string}"`), done: Boolean(take(input, /^"/)) }
  const word = take(input, /^[-+.\w]+/)
  if (!word) return undefined
  const kind = /^[tf]/.test(word) ? 'boolean' : word[0] === 'n' ? 'null' : 'number'
  const done = kind === 'number' ? input.rest !== '' : /^(true|false|null)$/.test(word)
  return { kind, value: done ? JSON.parse(word) : undefined, done, word }
}

function readMembers(input, kind) {
  const node = { kind, members: new Map(), done: false }
  while (!take(input, /^[\]}]/)) {
    const key = kind === 'array' ? node.members.size : readValue(input)?.value
    const member = kind === 'array' || take(input, /^:/) ? readValue(input) : undefined
    if (member) node.members.set(key, member)
    if (!member?.done) return node
    take(input, /^,/)
  }
  return { ...node, done: true }
}

function resolve(schema, root) {
  if (!schema.$ref) return schema
  const target = schema.$ref === '#' ? root : root.$defs[schema.$ref.split('/').at(-1)]
  return { ...target, 'x-stream': [...(target['x-stream'] ?? []), ...(schema['x-stream'] ?? [])] }
}

const has = (schema, attribute) => schema['x-stream']?.includes(attribute)

function fits(node, schema, root) {
  const { type, properties, const: literal } = resolve(schema, root)
  if (literal !== undefined) return !node.done || node.value === literal
  if (properties)
    return (
      node.kind === 'object' &&
      [...node.members].every(([key, member]) => key in properties && fits(member, properties[key], root))
    )
  return !type || [type].flat().some((each) => each.replace('integer', 'number') === node.kind)
}

/** Undefined for a value that is withheld. */
function view(node, given, root) {
  const schema = resolve(given, root)
  if (!node || (has(schema, 'done') && !node.done)) return undefined
  if (schema.anyOf)
    return view(
      node,
      schema.anyOf.find((member) => fits(node, member, root)),
      root,
    )
  if (schema.properties) return viewClass(node, schema, root)
  if (node.members) {
    const inner = schema.items ?? schema.additionalProperties
    const entries = [...node.members].flatMap(([key, member]) => {
      const value = view(member, inner, root)
      return value === undefined ? [] : [[key, wrap(value, member, inner)]]
    })
    return node.kind === 'array' ? entries.map(([, value]) => value) : Object.fromEntries(entries)
  }
  const grows = node.kind === 'string' && !schema.enum && !('const' in schema)
  return node.done || grows ? node.value : undefined
}

function viewClass(node, schema, root) {
  const object = {}
  for (const [key, field] of Object.entries(schema.properties)) {
    const member = node.members.get(key)
    const value = view(member, field, root) ?? null
    if (has(field, 'not_null') && value === null && !node.done) return undefined
    object[key] = wrap(value, member, field)
  }
  return object
}

function wrap(value, node, schema) {
  if (!has(schema, 'with_state')) return value
  return { value, state: !node ? 'Pending' : node.done ? 'Complete' : 'Incomplete' }
}
