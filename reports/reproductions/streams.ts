import { once } from 'node:events'
import { createServer, type RequestListener } from 'node:http'
import type { AddressInfo } from 'node:net'

export const EVENT_STREAM = { 'content-type': 'text/event-stream' }

/** A body that has each of these as one read. */
export function reads(...texts: string[]): ReadableStream<Uint8Array> {
  return new ReadableStream({
    start(controller) {
      for (const text of texts) controller.enqueue(new TextEncoder().encode(text))
      controller.close()
    },
  })
}

/** A body with an event for each payload, named by its type if it has one. */
export function payloads(...all: Record<string, unknown>[]): ReadableStream<Uint8Array> {
  return reads(...all.map((each) => `${each.type ? `event: ${each.type}\n` : ''}data: ${JSON.stringify(each)}\n\n`))
}

export async function collect<Item>(items: AsyncIterable<Item> | PromiseLike<AsyncIterable<Item>>): Promise<Item[]> {
  const all: Item[] = []
  for await (const item of await items) all.push(item)
  return all
}

/** Keeps a loopback server for as long as `use` takes. */
export async function withServer<Result>(
  answer: RequestListener,
  use: (url: string) => Promise<Result>,
): Promise<Result> {
  const server = createServer(answer)
  await once(server.listen(0, '127.0.0.1'), 'listening')
  try {
    return await use(`http://127.0.0.1:${(server.address() as AddressInfo).port}`)
  } finally {
    server.close().closeAllConnections()
  }
}
