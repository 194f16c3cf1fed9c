/** A line with one character for each byte, so that invalid UTF-8 survives being edited. */
export interface Line {
  text: string
  /** Empty for a last line that was cut short. */
  end: string
}

export interface Layout {
  bom: boolean
  lines: Line[]
}

export interface Field {
  name: string
  /** A colon with the space that goes with it, a colon alone, or nothing. */
  separator: string
  value: string
}

export const BOM = '\xEF\xBB\xBF'

const KNOWN_NAMES = ['data', 'event', 'id', 'retry']

export function readLayout(bytes: Uint8Array): Layout {
  const text = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString('latin1')
  const bom = text.startsWith(BOM)
  const parts = text.slice(bom ? BOM.length : 0).split(/(\r\n|\r|\n)/)
  const lines: Line[] = []
  for (let index = 0; index < parts.length; index += 2)
    lines.push({ text: parts[index] ?? '', end: parts[index + 1] ?? '' })
  return { bom, lines: lines.filter((line) => line.text !== '' || line.end !== '') }
}

export function writeLayout({ bom, lines }: Layout): Uint8Array {
  let text = bom ? BOM : ''
  let previousEnd = ''
  for (const line of lines) {
    // A blank line's LF would join the CR before it, and the blank line would be gone.
    previousEnd = previousEnd === '\r' && line.text === '' && line.end === '\n' ? '\r' : line.end
    text += line.text + previousEnd
  }
  return new Uint8Array(Buffer.from(text, 'latin1'))
}

export function startsWithTwoBoms(bytes: Uint8Array): boolean {
  return Buffer.from(bytes.subarray(0, 2 * BOM.length)).toString('latin1') === BOM + BOM
}

export function endsInCr(bytes: Uint8Array): boolean {
  return bytes.at(-1) === 0x0d
}

export function isBlank(line: Line): boolean {
  return line.text === ''
}

export function isComment(line: Line): boolean {
  return line.text.startsWith(':')
}

export function isUnknown(line: Line): boolean {
  return !isBlank(line) && !isComment(line) && !KNOWN_NAMES.includes(fieldOf(line).name)
}

export function fieldOf({ text }: Line): Field {
  const colon = text.indexOf(':')
  if (colon === -1) return { name: text, separator: '', value: '' }
  const separator = text[colon + 1] === ' ' ? ': ' : ':'
  return { name: text.slice(0, colon), separator, value: text.slice(colon + separator.length) }
}

export function named(name: string): (line: Line) => boolean {
  return (line) => fieldOf(line).name === name
}

/** Rewrites parts of each `data`, `event`, `id` and `retry` field. */
export function mapFields(lines: Line[], change: (field: Field) => Partial<Field>): Line[] {
  return lines.map((line) => {
    const field = fieldOf(line)
    if (!KNOWN_NAMES.includes(field.name)) return line
    const { name, separator, value } = { ...field, ...change(field) }
    return { text: name + separator + value, end: line.end }
  })
}

/** Groups lines into blocks, each with its blank line. The last block may lack one. */
export function blocksOf(lines: Line[]): Line[][] {
  const blocks: Line[][] = [[]]
  for (const line of lines) {
    blocks.at(-1)?.push(line)
    if (isBlank(line)) blocks.push([])
  }
  return blocks.filter((block) => block.length > 0)
}

export function givesEvent(block: Line[]): boolean {
  return block.some(isBlank) && block.some(named('data'))
}

export function lengthOf(lines: Line[]): number {
  return lines.reduce((sum, { text, end }) => sum + text.length + end.length, 0)
}

/** The offset just after each group of a stream's lines, which together are all of them. */
export function endsOfGroups(groups: Line[][], bom: boolean): number[] {
  let offset = bom ? BOM.length : 0
  return groups.map((group) => {
    offset += lengthOf(group)
    return offset
  })
}

/** The offset just after the blank line of each block that gives an event. */
export function eventEnds(bytes: Uint8Array): number[] {
  const { bom, lines } = readLayout(bytes)
  const blocks = blocksOf(lines)
  return endsOfGroups(blocks, bom).filter((_, index) => givesEvent(blocks[index] ?? []))
}
