import { connect } from '../../adapters/fetch-event-source.ts'
import type { Reproductions } from '../reproduction.ts'
import { EVENT_STREAM, withServer } from '../streams.ts'

function dataOf(body: string, signal?: AbortSignal): Promise<string[]> {
  return withServer(
    (_, response) => response.writeHead(200, EVENT_STREAM).end(body),
    async (url) => {
      const given: string[] = []
      await connect(url, { signal, onmessage: ({ data }) => given.push(data) })
      return given
    },
  )
}

export default {
  'http.keep-alives': {
    run: () => dataOf(': ping\n\ndata: oak\n\n'),
    required: ['oak'],
    received: ['', 'oak'],
  },
  'http.abort': {
    run: () => dataOf('data: oak\n\n', AbortSignal.abort()),
    required: [],
    received: ['oak'],
  },
} satisfies Reproductions
