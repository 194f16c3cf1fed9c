import { setTimeout as sleep } from 'node:timers/promises'
import { stream } from 'fetch-event-stream'
import type { Reproductions } from '../reproduction.ts'
import { collect, EVENT_STREAM, withServer } from '../streams.ts'

export default {
  'http.not-a-stream': {
    run: () =>
      withServer(
        (_, response) => response.writeHead(200, { 'content-type': 'application/json' }).end('{"text":"oak"}'),
        (url) => collect(stream(url)).catch(() => 'an error'),
      ),
    required: 'an error',
    received: [],
  },
  'http.early-exit': {
    run: () => {
      let connection = 'not made'
      return withServer(
        (_, response) => {
          connection = 'open'
          response.on('close', () => {
            connection = 'closed'
          })
          response.writeHead(200, EVENT_STREAM).write('data: oak\n\n')
        },
        async (url) => {
          for await (const _ of await stream(url)) break
          await sleep(1000)
          return connection
        },
      )
    },
    required: 'closed',
    received: 'open',
  },
} satisfies Reproductions
