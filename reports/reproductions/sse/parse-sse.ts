import { parseServerSentEvents } from 'parse-sse'
import type { Reproductions } from '../reproduction.ts'
import { collect, reads } from '../streams.ts'

async function dataOf(...texts: string[]): Promise<string[]> {
  return (await collect(parseServerSentEvents(new Response(reads(...texts))))).map(({ data }) => data)
}

export default {
  'sse.empty-data': {
    run: () => dataOf('data:\n\n'),
    required: [''],
    received: [],
  },
  'sse.end-of-stream': {
    run: () => dataOf('data: oak\n\ndata: el'),
    required: ['oak'],
    received: ['oak', 'el'],
  },
  'sse.crlf-across-reads': {
    run: () => dataOf('data: a\r', '\ndata: b\r\n\r\n'),
    required: ['a\nb'],
    received: ['a', 'b'],
  },
  'sse.one-bom': {
    run: () => dataOf('\uFEFF\uFEFFdata: no\ndata: oak\n\n'),
    required: ['oak'],
    received: ['no\noak'],
  },
} satisfies Reproductions
