import { type Fields, fieldsOf, listOf } from '../../../src/json.ts'

const SCALARS: Record<string, string> = {
  string: 'string',
  integer: 'int',
  number: 'float',
  boolean: 'bool',
  null: 'null',
}

/** Writes a case's schema in BAML's language. It reads the schema itself, so that it shares nothing with the reference. */
export function toBaml(schema: Fields): { declarations: string; type: string } {
  const names = new Map<Fields, string>()
  const declarations: string[] = []

  function declare(node: Fields, write: (name: string) => string): string {
    const known = names.get(node)
    if (known) return known
    const name = `Type${names.size}`
    names.set(node, name)
    declarations.push(write(name))
    return name
  }

  function classOf(node: Fields, name: string): string {
    const fields = Object.entries(fieldsOf(node.properties)).map(([key, value]) => {
      const field = fieldsOf(value)
      return `${key} ${bareType(field)}${(node.required as string[] | undefined)?.includes(key) ? '' : '?'}${attributesOf(field)}`
    })
    return `class ${name} {\n${[...fields, ...(isDoneClass(node) ? ['@@stream.done'] : [])].join('\n')}\n}`
  }

  function bareType(node: Fields): string {
    if (node.$ref)
      return bareType(
        node.$ref === '#' ? schema : fieldsOf(fieldsOf(schema.$defs)[String(node.$ref).slice('#/$defs/'.length)]),
      )
    if ('const' in node) return JSON.stringify(node.const)
    if (Array.isArray(node.enum)) {
      const members = node.enum as string[]
      // BAML refuses an enum whose members do not start with a capital.
      return members.every((member) => /^[A-Z]/.test(member))
        ? declare(node, (name) => `enum ${name} {\n${members.join('\n')}\n}`)
        : `(${members.map((member) => JSON.stringify(member)).join(' | ')})`
    }
    if (node.anyOf) return `(${listOf(node.anyOf).map(innerType).join(' | ')})`
    if (Array.isArray(node.type)) return `(${node.type.map((type) => SCALARS[type]).join(' | ')})`
    if (node.properties) return declare(node, (name) => classOf(node, name))
    if (node.items) return `${innerType(fieldsOf(node.items))}[]`
    if (node.type === 'object') return `map<string, ${innerType(fieldsOf(node.additionalProperties))}>`
    return SCALARS[String(node.type)] ?? ''
  }

  function innerType(node: Fields): string {
    return attributesOf(node) ? `(${bareType(node)}${attributesOf(node)})` : bareType(node)
  }

  const type = bareType(schema)
  return { declarations: declarations.join('\n'), type }
}

function listedIn(node: Fields): string[] {
  return (node['x-stream'] as string[] | undefined) ?? []
}

function isDoneClass(node: Fields): boolean {
  return node.properties !== undefined && listedIn(node).includes('done')
}

function attributesOf(node: Fields): string {
  return listedIn(node)
    .map((name) => (name === 'done' && isDoneClass(node) ? '' : ` @stream.${name}`))
    .join('')
}
