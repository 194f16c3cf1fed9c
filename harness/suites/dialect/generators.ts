import type { MessageExpectation } from '../../../src/generated/case.ts'
import type { StreamGenerator } from '../suite.ts'
import type { Corpus } from './corpus.ts'
import { plainerContents } from './plainer-contents.ts'
import type { Content } from './random-messages.ts'

// Each has one thing besides text, so that one fault does not hide what the others would find.
const KINDS: [name: string, title: string, rule: string, Content?][] = [
  ['text', 'Random text, in random tokens and spellings of JSON', 'text'],
  ['reasoning', 'Random reasoning before the text', 'reasoning', 'reasoning'],
  ['tools', 'Random tool calls, with their arguments in random pieces', 'tool-calls', 'tool calls'],
  ['usage', 'Random counts of tokens', 'usage', 'usage'],
]

export function generatorsOf({ name, dialect }: Corpus): StreamGenerator<MessageExpectation>[] {
  const { carries } = dialect
  return KINDS.filter(([, , , content]) => !content || carries === 'everything' || carries.includes(content)).map(
    ([kind, title, rule, content]) => ({
      id: `${name}/generated/${kind}`,
      title,
      rules: [`${name}.${rule}`],
      // Loaded late, because `list` and `show` have no use for fast-check.
      draw: async (seed, count) =>
        (await import('./random-streams.ts')).drawStreams(dialect, content ? [content] : [], seed, count),
      plainer: (bytes) => plainerContents(dialect, bytes),
    }),
  )
}
