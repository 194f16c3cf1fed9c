import { createSseStream } from '@azure/core-sse'
import type { Reproductions } from '../reproduction.ts'
import { collect, reads } from '../streams.ts'

async function each(field: 'data' | 'event' | 'id' | 'retry', ...texts: string[]): Promise<unknown[]> {
  return (await collect(createSseStream(reads(...texts)))).map((event) => event[field])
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
  'sse.one-bom': {
    run: () => each('data', 'data: \uFEFFoak\n\n'),
    required: ['\uFEFFoak'],
    received: ['oak'],
  },
  'sse.retry': {
    run: () => each('retry', 'retry: 1200\nretry: 50ms\ndata: oak\n\n'),
    required: [1200],
    received: [50],
  },
  'sse.event-type-resets': {
    run: () => each('event', 'event: leaf\n\ndata: oak\n\n'),
    required: [''],
    received: ['leaf'],
  },
} satisfies Reproductions
