import { parse } from 'event-stream-parser'
import type { Reproductions } from '../reproduction.ts'
import { collect, reads } from '../streams.ts'

async function dataOf(...texts: string[]): Promise<string[]> {
  return (await collect(parse(reads(...texts)))).map(({ data }) => data)
}

export default {
  'sse.crlf-across-reads': {
    run: () => dataOf('data: a\r', '\ndata: b\r\n\r\n'),
    required: ['a\nb'],
    received: ['a', 'b'],
  },
} satisfies Reproductions
