// A correct client that shares no code with the reference. The faulty ones are made by editing its text.

import { createParser } from 'eventsource-parser'

export default async function* stream(url, { signal, method, headers, body }) {
  const response = await fetch(url, { signal, method, headers, body })
  const type = response.headers.get('content-type') ?? ''
  if (!response.ok) throw new Error(`HTTP ${response.status}: ${await response.text()}`)
  if (type.split(';')[0].toLowerCase() !== 'text/event-stream') throw new Error(`Not a stream: ${type}`)

  const events = []
  const parser = createParser({ onEvent: (event) => events.push(event) })
  const decoder = new TextDecoder()
  const reader = response.body.getReader()
  try {
    for (let read = await reader.read(); !read.done; read = await reader.read()) {
      parser.feed(decoder.decode(read.value, { stream: true }))
      yield* events.splice(0)
    }
  } finally {
    await reader.cancel().catch(() => {})
  }
}
