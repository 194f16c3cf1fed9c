import { events } from 'fetch-event-stream'
import type { Reproductions } from '../reproduction.ts'
import { collect, reads } from '../streams.ts'

async function each(field: 'data' | 'id' | 'retry', ...texts: string[]): Promise<unknown[]> {
  return (await collect(events(new Response(reads(...texts))))).map((event) => event[field])
}

export default {
  'sse.empty-data': {
    run: () => each('data', 'data:\ndata: oak\n\n'),
    required: ['\noak'],
    received: ['oak'],
  },
  'sse.no-colon': {
    run: () => each('data', 'data: oak\ndata\ndata: elm\n\n'),
    required: ['oak\n\nelm'],
    received: ['oak\nelm'],
  },
  'sse.id-nul': {
    run: () => each('id', 'id: r4\nid: r\x005\ndata: oak\n\n'),
    required: ['r4'],
    received: ['r\x005'],
  },
  'sse.retry': {
    run: () => each('retry', 'retry: 1200\nretry: 50ms\ndata: oak\n\n'),
    required: [1200],
    received: [undefined],
  },
  'sse.one-space': {
    run: () => each('data', 'data:  oak\n\n'),
    required: [' oak'],
    received: ['oak'],
  },
  'sse.no-data-no-event': {
    run: () => each('data', 'data: oak\n\nid: 4\n\n'),
    required: ['oak'],
    received: ['oak', undefined],
  },
} satisfies Reproductions
