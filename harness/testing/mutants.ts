import { readFileSync } from 'node:fs'

export const SOUND_SOURCE = readFileSync(new URL('./sound-parser.js', import.meta.url), 'utf8')

/** A parser's source with each `[text, replacement]` applied. */
export function edited(sound, edits) {
  return edits.reduce((source, [text, replacement]) => {
    if (!source.includes(text)) throw new Error(`The sound parser has no "${text}".`)
    return source.replace(text, () => replacement)
  }, sound)
}

export const mutate = (...edits) => edited(SOUND_SOURCE, edits)

const DECODER = 'const decoder = new TextDecoder()'
const DECODE = 'decoder.decode(chunk, { stream: true })'
const SPLIT = '/\\r\\n|\\r|\\n/'
const STRIP = "if (value.startsWith(' ')) value = value.slice(1)"
const PUSH = 'data.push(value)'
const JOIN = "data.join('\\n')"
const HAS_DATA = 'if (data.length > 0)'
const COMMENT = "if (line.startsWith(':')) return"
const EACH_LINE = 'for (const line of lines) readLine(line)'
const END = "end() {\n      rest = ''"
const FACTORY = 'export function createParser(onEvent) {'
const KEEPS_BOM = [DECODER, "const decoder = new TextDecoder('utf-8', { ignoreBOM: true })\nlet first = true"]

export const atEachLine = (code) => [COMMENT, `${code}\n${COMMENT}`]
export const atEachRead = (code) => ['feed(chunk) {', `feed(chunk) {\n${code}`]
const after = (text, code) => [text, `${text}\n${code}`]
const shared = (declaration) => [
  [declaration, ''],
  [FACTORY, `${declaration}\n${FACTORY}`],
]

/** Each is a fault, the one rule that it should be reported under, and the edits that make it. */
export const mutants = [
  ['leaves the last line feed on the data', 'dispatch', [JOIN, `${JOIN} + '\\n'`]],
  [
    'gives only the first event of a read',
    'order',
    [
      EACH_LINE,
      "for (const line of lines) { const ends = line === '' && data.length > 0; readLine(line); if (ends) break }",
    ],
  ],
  [
    'drops an event that equals the one before',
    'order',
    [HAS_DATA, `if (data.length > 0 && last !== (last = ${JOIN}))`],
    after('let retry', 'let last'),
  ],
  ['gives an event at every blank line', 'no-data-no-event', [HAS_DATA, '']],
  ['gives an event for a type without data', 'no-data-no-event', [HAS_DATA, 'if (data.length > 0 || type)']],
  ['keeps only the last data line', 'data-lines', [PUSH, 'data = [value]']],
  ['joins data lines with nothing', 'data-lines', [JOIN, "data.join('')"]],
  ['drops an event with empty data', 'empty-data', [HAS_DATA, `if (${JOIN})`]],
  ['loses leading empty data lines', 'empty-data', [PUSH, `data = ${JOIN} ? [...data, value] : [value]`]],
  [
    'stops at [DONE] anywhere in the data',
    'opaque-data',
    [HAS_DATA, `if (data.length > 0 && !${JOIN}.includes('[DONE]'))`],
  ],
  ['unescapes \\n in the data', 'opaque-data', [PUSH, "data.push(value.replaceAll('\\\\n', '\\n'))"]],
  [
    'gives an event as soon as its data is a JSON object',
    'opaque-data',
    [PUSH, `{ ${PUSH}; if (/^{.*}$/.test(value)) dispatch() }`],
  ],
  [
    'recurses for each line',
    'large-events',
    [EACH_LINE, 'const next = (at) => { if (at < lines.length) { readLine(lines[at]); next(at + 1) } }\nnext(0)'],
  ],
  ['removes a second "data: " prefix', 'first-colon', [PUSH, "data.push(value.replace(/^data: /, ''))"]],
  ['drops events named ping', 'event-type', [HAS_DATA, "if (data.length > 0 && type !== 'ping')"]],
  ['shares its TextDecoder between streams', 'independent-streams', ...shared(DECODER)],
  ['gives an unfinished block at the end', 'end-of-stream', [END, 'end() {\nif (rest) readLine(rest)\ndispatch()']],
  [
    'throws on a line over 64 KB',
    'large-events',
    atEachLine("if (line.length > 65536) throw new Error('token too long')"),
  ],
  ['drops an unfinished line of over 64 KB', 'large-events', atEachRead("if (rest.length > 65536) rest = ''")],
  ['cuts data at 1 MiB in silence', 'large-events', [JOIN, `${JOIN}.slice(0, 2 ** 20)`]],
  [
    'reuses one event object',
    'fresh-events',
    ['onEvent({', 'onEvent(Object.assign(one, {'],
    ['id, retry })', 'id, retry }))'],
    after('let retry', 'const one = {}'),
  ],
  [
    'needs the space after the colon',
    'optional-space',
    [STRIP, "if (value.startsWith(' ')) value = value.slice(1)\nelse if (value) return"],
  ],
  ['always skips one character after the colon', 'optional-space', [STRIP, 'value = value.slice(1)']],
  ['trims values', 'one-space', [STRIP, 'value = value.trim()']],
  ['removes all leading spaces', 'one-space', [STRIP, "value = value.replace(/^ +/, '')"]],
  ['removes a tab as if it were the space', 'one-space', [STRIP, "value = value.replace(/^\\s/, '')"]],
  ['never removes the space', 'one-space', [STRIP, '']],
  ['cuts a value at its second colon', 'first-colon', ['line.slice(colon + 1)', "line.split(':')[1]"]],
  ['removes every "data: " from a line', 'first-colon', [PUSH, "data.push(value.replaceAll('data: ', ''))"]],
  ['skips a line without a colon', 'no-colon', atEachLine("if (!line.includes(':')) return")],
  ['matches names by their start', 'exact-names', ["name === 'data'", "name.startsWith('data')"]],
  ['ignores the case of names', 'exact-names', ['line.slice(0, colon)', 'line.slice(0, colon).toLowerCase()']],
  ['trims names', 'exact-names', ['line.slice(0, colon)', 'line.slice(0, colon).trim()']],
  [
    'throws on an unknown field',
    'unknown-fields',
    after(STRIP, "if (!['data', 'event', 'id', 'retry'].includes(name)) throw new Error('bad field')"),
  ],
  ['takes a line of spaces for a blank line', 'unknown-fields', ["line === ''", "line.trim() === ''"]],
  [
    'ignores a type that follows the data',
    'field-order',
    ["name === 'event'", "name === 'event' && data.length === 0"],
  ],
  ['passes comments on as data', 'comments', [COMMENT, "if (line.startsWith(':')) return data.push(line)"]],
  ['ends the event at a comment', 'comments', [COMMENT, "if (line.startsWith(':')) return dispatch()"]],
  ['keeps the first of two types', 'event-type', ['type = value', 'type ||= value']],
  ['calls every event a message', 'event-type', ["type || 'message'", "'message'"]],
  ['never resets the type', 'event-type-resets', ["data = []\n    type = ''", 'data = []']],
  [
    'keeps the type of a block without data',
    'event-type-resets',
    after('function dispatch() {', 'if (data.length === 0) return'),
  ],
  ['turns ids into numbers', 'id', ['id = value', 'id = /^\\d+$/.test(value) ? Number(value) : value']],
  [
    'forgets the id at a block without data',
    'id-carries',
    after('function dispatch() {', "if (data.length === 0) id = ''"),
  ],
  ['ignores an empty id', 'id-clears', ['id = value', 'id = value || id']],
  ['accepts an id with NUL', 'id-nul', [" && !value.includes('\\0')", '']],
  [
    'clears the id at one with NUL',
    'id-nul',
    [" && !value.includes('\\0')) id = value", ") id = value.includes('\\0') ? '' : value"],
  ],
  [
    'reads retry with parseInt',
    'retry',
    ['/^\\d+$/.test(value)) retry = Number(value)', 'parseInt(value) >= 0) retry = parseInt(value)'],
  ],
  ['takes CRLF for two endings', 'crlf', [SPLIT, '/[\\r\\n]/'], ["afterCr = text.endsWith('\\r')", '']],
  [
    'knows no lone CR',
    'cr',
    [SPLIT, "'\\n'"],
    ["afterCr = text.endsWith('\\r')", ''],
    ['readLine(line)\n', "readLine(line.replace(/\\r$/, ''))\n"],
  ],
  ['splits at U+2028 too', 'no-other-line-ends', [SPLIT, '/\\r\\n|[\\r\\n\\u2028\\u2029]/']],
  ['matches the value with a dot', 'no-other-line-ends', [PUSH, 'data.push(/.*/.exec(value)[0])']],
  ['normalises text', 'utf8', [PUSH, 'data.push(value.normalize())']],
  ['throws on invalid UTF-8', 'invalid-utf8', ['new TextDecoder()', "new TextDecoder('utf-8', { fatal: true })"]],
  ['keeps the leading BOM', 'bom', KEEPS_BOM],
  ['removes every BOM', 'one-bom', [DECODE, `${DECODE}.replaceAll('\\uFEFF', '')`]],
  ['drops the unfinished line of a read', 'line-across-reads', ['rest = lines.pop()', 'lines.pop()']],
  [
    'loses the start of a line that spans three reads',
    'line-across-reads',
    ['lines[0] = rest + lines[0]', 'if (lines.length > 1) lines[0] = rest + lines[0]'],
  ],
  ['forgets the type between reads', 'fields-across-reads', atEachRead("type = ''")],
  ['decodes each read alone', 'utf8-across-reads', [DECODE, 'decoder.decode(chunk)']],
  ['forgets that a read ended in CR', 'crlf-across-reads', ["afterCr = text.endsWith('\\r')", '']],
  [
    'stays after a CR when a read is one LF',
    'crlf-across-reads',
    ['text = text.slice(1)', "text = text.slice(1)\nif (text === '') return"],
  ],
  [
    'looks for the BOM in the first read only',
    'bom-across-reads',
    KEEPS_BOM,
    [
      "if (text === '') return",
      "if (first) text = text.replace(/^\\uFEFF/, '')\nfirst &&= chunk.length === 0\nif (text === '') return",
    ],
  ],
  [
    'takes an empty read for the end',
    'empty-reads',
    after('let retry', 'let over'),
    atEachRead('over ||= chunk.length === 0\nif (over) return'),
  ],
  ['forgets a CR at an empty read', 'empty-reads', ["if (text === '') return", '']],
  ['reads the buffer behind the read', 'read-views', ['decode(chunk,', 'decode(chunk.buffer,']],
  ['shares its unfinished line between streams', 'independent-streams', ...shared("let rest = ''")],
  ['shares its data lines between streams', 'independent-streams', ...shared('let data = []')],
  ['shares its last id between streams', 'independent-streams', ...shared("let id = ''")],
  [
    'gives all events at the end',
    'prompt-dispatch',
    after('let retry', 'const held = []'),
    ['onEvent({', 'held.push({'],
    [END, 'end() {\nheld.forEach((event) => onEvent(event))'],
  ],
  [
    'gives each event when the next is complete',
    'prompt-dispatch',
    after('let retry', 'let held\nconst give = (next) => { if (held) onEvent(held); held = next }'),
    ['onEvent({', 'give({'],
    [END, 'end() {\ngive()'],
  ],
  [
    'waits for the byte after a CR',
    'prompt-after-cr',
    after('let retry', "let cr = ''"),
    [
      "afterCr = text.endsWith('\\r')",
      "text = cr + text\ncr = text.endsWith('\\r') ? '\\r' : ''\nif (cr) text = text.slice(0, -1)",
    ],
    [END, 'end() {\nif (cr) readLine(rest)'],
  ],
  [
    'loses a last CR that it held back',
    'final-cr',
    after('let retry', "let cr = ''"),
    [
      "afterCr = text.endsWith('\\r')",
      "text = cr + text\ncr = text.endsWith('\\r') ? '\\r' : ''\nif (cr) text = text.slice(0, -1)",
    ],
  ],
]

/** Two faults that break different cases, for the tests of the gate. */
export const SPLITS_CHARACTERS = [DECODE, 'decoder.decode(chunk)']
export const TRIMS = [PUSH, 'data.push(value.trim())']

/** Faults that only `throughput` can see. */
export const wastefulMutants = [
  [
    'searches its whole buffer at each read',
    'linear-time',
    ['text.split(', '(rest + text).split('],
    ['lines[0] = rest + lines[0]', ''],
  ],
  ['keeps every read', 'bounded-memory', after('let retry', 'const log = []'), atEachRead('log.push(chunk)')],
]
