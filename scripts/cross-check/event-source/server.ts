import { once } from 'node:events'
import { createServer } from 'node:http'
import type { AddressInfo } from 'node:net'

export interface Offer {
  url: string
  /** From the end of the stream to the client's next request, once that has come. */
  reconnectedAfterMs?: number
}

export interface StreamServer {
  origin: string
  /** Serves the bytes once. A reconnection is answered with 204, which tells an EventSource to stop. */
  offer(bytes: Uint8Array): Offer
  close(): void
}

export async function startStreamServer(): Promise<StreamServer> {
  const streams = new Map<string, { bytes: Uint8Array; offer: Offer; sentAt?: number }>()
  const server = createServer((request, response) => {
    const stream = streams.get(request.url ?? '')
    if (!stream) {
      response.writeHead(200, { 'content-type': 'text/html' }).end('<title>cross-check</title>')
    } else if (stream.sentAt === undefined) {
      stream.sentAt = performance.now()
      response.writeHead(200, { 'content-type': 'text/event-stream' }).end(stream.bytes)
    } else {
      stream.offer.reconnectedAfterMs = performance.now() - stream.sentAt
      response.writeHead(204).end()
    }
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  const origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`

  return {
    origin,
    offer(bytes) {
      const path = `/${streams.size}`
      const offer = { url: origin + path }
      streams.set(path, { bytes, offer })
      return offer
    },
    close() {
      server.close()
      server.closeAllConnections()
    },
  }
}
