import parse from '../../adapters/cohere-ai.ts'
import type { Reproductions } from '../reproduction.ts'
import { collect, payloads } from '../streams.ts'

const piece = (text: string) => ({ type: 'content-delta', index: 0, delta: { message: { content: { text } } } })

export default {
  'dialect.opaque-text': {
    run: async () => {
      const events = await collect(parse(payloads(piece('It says '), piece('[DONE]'), piece(' at the end.'))))
      return events.map((event) => (event.type === 'content-delta' ? event.delta?.message?.content?.text : '')).join('')
    },
    required: 'It says [DONE] at the end.',
    received: 'It says ',
  },
} satisfies Reproductions
