import { setTimeout as sleep } from 'node:timers/promises'
import { withServer } from './streams.ts'

type Source = new (url: string) => Pick<EventTarget, 'addEventListener'> & { close(): void }

interface Seen {
  /** The type and data of each event. */
  events: [string, string][]
  /** The Last-Event-ID of each request. */
  ids: unknown[]
}

const WATCHED_MS = 1000

/** Serves an EventSource one body with a short delay before it reconnects, and then a 204. */
export function watch(EventSource: Source, body: string, contentType = 'text/event-stream'): Promise<Seen> {
  const seen: Seen = { events: [], ids: [] }
  return withServer(
    ({ headers }, response) => {
      const isFirst = seen.ids.push(headers['last-event-id']) === 1
      response.writeHead(isFirst ? 200 : 204, { 'content-type': contentType }).end(`retry: 20\n\n${body}`)
    },
    async (url) => {
      const source = new EventSource(url)
      for (const type of ['message', 'leaf'])
        source.addEventListener(type, (event) => seen.events.push([type, (event as MessageEvent).data]))
      await sleep(WATCHED_MS)
      source.close()
      return seen
    },
  )
}
