import { printable } from './visible.ts'

/** Also keeps GitHub from making a link, a mention or a formula of it. */
export function text(words: string): string {
  return printable(words).replace(/[\\`*_[\]<>|~&!#$@]|:(?=\S)|(?<=www)\.|^[-+=]|(?<=^\d+)[.)](?!\S)/g, '\\$&')
}

export function code(words: string): string {
  const shown = printable(words)
  const [ticks, pad] = [longerThanAnyRun(shown, 1), /^[` ]|[` ]$/.test(shown) ? ' ' : '']
  return `${ticks}${pad}${shown}${pad}${ticks}`
}

export function withCodeSpans(words: string): string {
  return words
    .split(/`([^`]+)`/)
    .map((part, index) => (index % 2 === 1 ? code(part) : text(part)))
    .join('')
}

export function longerThanAnyRun(content: string, least: number): string {
  const longest = (content.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 0)
  return '`'.repeat(Math.max(least, longest + 1))
}
