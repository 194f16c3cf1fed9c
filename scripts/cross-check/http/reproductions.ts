// What the suite finds in the package eventsource, shown with node:http and nothing of the harness.

import { once } from 'node:events'
import { createServer } from 'node:http'
import type { AddressInfo } from 'node:net'
import { setTimeout as sleep } from 'node:timers/promises'
import { EventSource } from 'eventsource'

interface Seen {
  data: string[]
  /** The Last-Event-ID of each request. */
  ids: unknown[]
}

const WATCHED_MS = 1000

async function watch(body: string, contentType = 'text/event-stream'): Promise<Seen> {
  const seen: Seen = { data: [], ids: [] }
  const server = createServer(({ headers }, response) => {
    const isFirst = seen.ids.push(headers['last-event-id']) === 1
    response.writeHead(isFirst ? 200 : 204, { 'content-type': contentType }).end(`retry: 20\n\n${body}`)
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  const source = new EventSource(`http://127.0.0.1:${(server.address() as AddressInfo).port}`)
  source.onmessage = ({ data }) => seen.data.push(data)
  await sleep(WATCHED_MS)
  source.close()
  server.close().closeAllConnections()
  return seen
}

/** By rule: whether the fault shows. */
export const reproductions: Record<string, () => Promise<boolean>> = {
  'http.not-a-stream': async () => (await watch('data: a\n\n', 'text/event-streaming')).data.length === 1,
  'http.media-type-case': async () => (await watch('data: a\n\n', 'Text/Event-Stream')).data.length === 0,
  'http.id-changes': async () => (await watch('id: 1\ndata: a\n\nid: 2\n\n')).ids[1] === '1',
  'http.id-utf8': async () => {
    const [plain, wide] = await Promise.all(['1', '…'].map((id) => watch(`id: ${id}\ndata: a\n\n`)))
    return plain?.ids.length === 2 && wide?.ids.length === 1
  },
}
