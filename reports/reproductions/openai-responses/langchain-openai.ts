import { ChatOpenAI } from '@langchain/openai'
import { answering, KEY, MODEL, PROMPT } from '../../adapters/shared/offline.ts'
import type { Reproductions } from '../reproduction.ts'
import { collect, payloads } from '../streams.ts'

export default {
  'openai-responses.errors': {
    run: async () => {
      const body = payloads(
        { type: 'response.created', sequence_number: 0, response: { id: 'resp_1', status: 'in_progress', output: [] } },
        { type: 'error', sequence_number: 1, code: 'server_error', message: 'No capacity', param: null },
      )
      const model = new ChatOpenAI({
        model: MODEL,
        apiKey: KEY,
        useResponsesApi: true,
        maxRetries: 0,
        configuration: { fetch: answering(body) },
      })
      const outcome = await collect(model.stream(PROMPT)).then(JSON.stringify, String)
      return {
        reachesCaller: outcome.includes('No capacity'),
        ended: outcome.startsWith('[') ? 'normally' : 'by throwing',
      }
    },
    required: { reachesCaller: true, ended: 'by throwing' },
    received: { reachesCaller: false, ended: 'normally' },
  },
} satisfies Reproductions
