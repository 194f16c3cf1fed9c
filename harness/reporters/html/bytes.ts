import type { Example } from '../../../src/generated/report.ts'
import { CUT, readLines } from '../cause-lines.ts'
import { visibleBytes } from '../visible.ts'
import { type Content, html, type Markup } from './markup.ts'

const MOST_CELLS = 96
const SPELT_OUT = /(<[0-9A-F]{2}>|<BOM>|<U\+[0-9A-F]+>|[␊␍␉␀␠])/
/** Many fonts lack these pictures. */
const NAMES: Record<string, string> = { '␊': 'LF', '␍': 'CR', '␉': 'TAB', '␀': 'NUL', '␠': 'SP' }
const CUT_MARK = html`<span class="cut" role="img" aria-label="a read ends here">┃</span>`

/** A short stream gets a cell for each character, with its bytes beneath. A longer one reads better as text. */
export function drawnReads({ reads, readsBase64 }: Example): Markup {
  const exact = readsBase64?.map((read) => Buffer.from(read, 'base64'))
  if (exact && exact.reduce((sum, { length }) => sum + Math.max(1, length), 0) <= MOST_CELLS)
    return html`<div class="bytes">${withCuts(exact.map(cellsOf))}</div>`
  const lines = readLines(reads).map((line) => html`<div>${withCuts(line.split(CUT).map(highlighted))}</div>`)
  return html`<div class="lines">${lines}</div>`
}

function withCuts(reads: Content[]): Content {
  return reads.map((read, index) => [index > 0 && CUT_MARK, read])
}

function highlighted(text: string): Content {
  return text
    .split(SPELT_OUT)
    .map((part, index) => (index % 2 === 1 ? html`<span class="unseen">${NAMES[part] ?? part}</span>` : part))
}

function cellsOf(read: Buffer): Content {
  if (read.length === 0) return html`<span class="cell unseen"><b>(empty)</b><small>–</small></span>`
  const cells: Markup[] = []
  for (let at = 0; at < read.length; ) {
    const isWhole = (length: number): boolean => !/^<[0-9A-F]{2}>/.test(visibleBytes(read.subarray(at, at + length)))
    const length = [1, 2, 3, 4].find(isWhole)
    const bytes = read.subarray(at, at + (length ?? 1))
    const text = length ? visibleBytes(bytes) : '?'
    const kind = length ? (SPELT_OUT.test(text) ? 'cell unseen' : 'cell') : 'cell broken'
    const hex = bytes
      .toString('hex')
      .toUpperCase()
      .replace(/..(?=.)/g, '$& ')
    cells.push(html`<span class="${kind}"><b>${NAMES[text] ?? text}</b><small>${hex}</small></span>`)
    at += bytes.length
  }
  return cells
}
