// The judge's own reading of a text. It shares no code with the reference parser, and leaves values to JSON.parse.

export interface Node {
  kind: 'object' | 'array' | 'string' | 'number' | 'literal'
  start: number
  /** Infinity if the text breaks off or goes wrong first. */
  end: number
  /** The offset after the comma or bracket that follows it, or Infinity. */
  due: number
  members: Member[]
}

export interface Member {
  /** An index in an array. Undefined for a key that never closes. */
  place: string | number | undefined
  start: number
  /** From here on the place is known. */
  placed: number
  node?: Node | undefined
}

export interface Syntax {
  text: string
  root: Node | undefined
  ending: 'complete' | 'truncated' | 'malformed'
  /** How much of the text could still start a document. */
  validLength: number
}

const NEVER = Number.POSITIVE_INFINITY
const BLANKS = /[ \t\r\n]*/y
const OPEN_STRING = /"(?:[^"\\\0-\x1f]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*/y
const HALF_ESCAPE = /(?:\\(?:u[0-9a-fA-F]{0,3})?)?/y
const OPEN_NUMBER = /-?(?:(?:0|[1-9]\d*)(?:\.(?:\d+(?:[eE][+-]?\d*)?)?|[eE][+-]?\d*)?)?/y
const OPEN_LITERAL = /t(?:r(?:ue?)?)?|f(?:a(?:l(?:se?)?)?)?|n(?:u(?:ll?)?)?/y

export function readSyntax(text: string): Syntax {
  let at = 0

  function take(pattern: RegExp): string {
    pattern.lastIndex = at
    const [match = ''] = pattern.exec(text) ?? []
    at += match.length
    return match
  }

  function takes(character: string): boolean {
    take(BLANKS)
    if (text[at] !== character) return false
    at++
    return true
  }

  function readString(): boolean {
    take(OPEN_STRING)
    return take(HALF_ESCAPE) === '' && text[at] === '"' && takes('"')
  }

  function readMember(node: Node): boolean {
    take(BLANKS)
    const member: Member = { place: node.members.length, start: at, placed: at }
    if (node.kind === 'object') {
      if (text[at] !== '"') return false
      node.members.push(member)
      const closed = readString()
      member.place = closed ? JSON.parse(text.slice(member.start, at)) : undefined
      member.placed = closed ? at : NEVER
      if (!closed || !takes(':')) return false
    } else node.members.push(member)
    member.node = readValue()
    return member.node !== undefined && member.node.end !== NEVER
  }

  function readMembers(node: Node, closer: string): boolean {
    at++
    if (takes(closer)) return true
    while (readMember(node)) {
      const goesOn = takes(',')
      if (!goesOn && !takes(closer)) return false
      const finished = node.members.at(-1)?.node as Node
      finished.due = at
      if (!goesOn) return true
    }
    return false
  }

  function readValue(): Node | undefined {
    take(BLANKS)
    const kind = kindAt(text[at] ?? '')
    if (!kind) return undefined
    const node: Node = { kind, start: at, end: NEVER, due: NEVER, members: [] }
    const readers = {
      object: () => readMembers(node, '}'),
      array: () => readMembers(node, ']'),
      string: readString,
      number: () => /\d$/.test(take(OPEN_NUMBER)),
      literal: () => /^(true|false|null)$/.test(take(OPEN_LITERAL)),
    }
    if (readers[kind]()) node.end = at
    return node
  }

  const root = readValue()
  const isWhole = root !== undefined && root.end !== NEVER
  if (isWhole) take(BLANKS)
  return { text, root, ending: at < text.length ? 'malformed' : isWhole ? 'complete' : 'truncated', validLength: at }
}

function kindAt(character: string): Node['kind'] | undefined {
  if (character === '{' || character === '[') return character === '{' ? 'object' : 'array'
  if (character === '"') return 'string'
  return /[-\d]/.test(character) ? 'number' : /[tfn]/.test(character) ? 'literal' : undefined
}

/** The characters of a string that are whole at this offset, and whether an escape is under way there. */
export function stringAt(text: string, { start }: Node, at: number): { value: string; inEscape: boolean } {
  OPEN_STRING.lastIndex = 0
  const [open = '"'] = OPEN_STRING.exec(text.slice(start, at)) ?? []
  const after = start + open.length
  const value: string = JSON.parse(`${open}"`)
  return { value, inEscape: after < at ? text[after] === '\\' : /[\uD800-\uDBFF]$/.test(value) }
}

export function nodesIn(node: Node | undefined): Node[] {
  return node ? [node, ...node.members.flatMap((member) => nodesIn(member.node))] : []
}
