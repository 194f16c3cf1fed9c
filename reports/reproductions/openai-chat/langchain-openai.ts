import { ChatOpenAI } from '@langchain/openai'
import { answering, KEY, MODEL, PROMPT } from '../../adapters/shared/offline.ts'
import type { Reproductions } from '../reproduction.ts'
import { collect, payloads } from '../streams.ts'

const chunk = (...choices: object[]) => ({
  id: 'c',
  object: 'chat.completion.chunk',
  created: 1,
  model: MODEL,
  choices,
})

export default {
  // It reads only the first choice of each chunk.
  'openai-chat.choices': {
    run: async () => {
      const body = payloads(
        chunk(
          { index: 0, delta: { role: 'assistant', content: 'oak' } },
          { index: 1, delta: { role: 'assistant', content: 'elm' } },
        ),
        chunk({ index: 0, delta: {}, finish_reason: 'stop' }, { index: 1, delta: {}, finish_reason: 'stop' }),
      )
      const model = new ChatOpenAI({ model: MODEL, apiKey: KEY, n: 2, configuration: { fetch: answering(body) } })
      return (await collect(model.stream(PROMPT))).flatMap(({ text }) => text || [])
    },
    required: ['oak', 'elm'],
    received: ['oak'],
  },
} satisfies Reproductions
