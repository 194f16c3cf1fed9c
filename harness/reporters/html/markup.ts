import { printable } from '../visible.ts'

/** Text that is already HTML. Any other text is escaped where it is put into some. */
export class Markup {
  readonly source: string

  constructor(source: string) {
    this.source = source
  }
}

export type Content = Markup | string | number | false | undefined | Content[]

const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;', "'": '&#39;' }

export function html(literals: TemplateStringsArray, ...contents: Content[]): Markup {
  return new Markup(literals.map((literal, index) => literal.replace(/\n +/g, '\n') + spell(contents[index])).join(''))
}

function spell(content: Content): string {
  if (content instanceof Markup) return content.source
  if (Array.isArray(content)) return content.map(spell).join('')
  if (content === false || content === undefined) return ''
  return printable(String(content)).replace(/[&<>"']/g, (character) => ENTITIES[character] ?? '')
}
