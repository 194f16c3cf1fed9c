import { createSseDecoder } from 'sse-conformance/sse'

export default async function* parse(body) {
  const events = []
  const decoder = createSseDecoder((event) => events.push(event))
  for await (const read of body) {
    decoder.push(read)
    yield* events.splice(0)
  }
}
