import type { EventSourceMessage } from '@microsoft/fetch-event-source'
import { parse } from '../../adapters/fetch-event-source.ts'
import type { Reproductions } from '../reproduction.ts'
import { reads } from '../streams.ts'

async function each(field: keyof EventSourceMessage, ...texts: string[]): Promise<unknown[]> {
  const given: unknown[] = []
  await parse(reads(...texts), (event) => given.push(event[field]))
  return given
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
  'sse.no-data-no-event': {
    run: () => each('data', 'data: oak\n\nid: 4\n\n'),
    required: ['oak'],
    received: ['oak', ''],
  },
} satisfies Reproductions
