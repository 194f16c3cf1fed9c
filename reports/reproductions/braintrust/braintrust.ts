import { BraintrustStream } from 'braintrust'
import type { Reproductions } from '../reproduction.ts'
import { reads } from '../streams.ts'

const textOf = (...texts: string[]): Promise<unknown> =>
  new BraintrustStream(reads(...texts)).finalValue().catch(() => 'an error')

export default {
  'sse.crlf-across-reads': {
    run: async () => ({
      whole: await textOf('event: text_delta\r\ndata: "oak"\r\n\r\n'),
      cut: await textOf('event: text_delta\r', '\ndata: "oak"\r\n\r\n'),
    }),
    required: { whole: 'oak', cut: 'oak' },
    received: { whole: 'oak', cut: 'an error' },
  },
} satisfies Reproductions
