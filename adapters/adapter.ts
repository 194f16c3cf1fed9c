// Lets sse-conformance judge your parser. Replace the body of parse() with a call of your own, and delete lines().
// For a provider's stream, yield the text, the provider's payloads or unified events instead, or return the message.

interface SseEvent {
  event: string
  data: string
  id: string
}

export default async function* parse(body: ReadableStream<Uint8Array>): AsyncGenerator<SseEvent> {
  let data: string[] = []
  let event = ''
  let id = ''
  for await (const line of lines(body)) {
    const [, name, value = ''] = /^([^:]*):? ?(.*)$/s.exec(line) ?? []
    if (line === '') {
      if (data.length > 0) yield { event: event || 'message', data: data.join('\n'), id }
      data = []
      event = ''
    } else if (name === 'data') data.push(value)
    else if (name === 'event') event = value
    else if (name === 'id' && !value.includes('\0')) id = value
  }
}

async function* lines(body: ReadableStream<Uint8Array>): AsyncGenerator<string> {
  const reader = body.getReader()
  const decoder = new TextDecoder()
  let unfinished = ''
  let afterCr = false
  for (let read = await reader.read(); !read.done; read = await reader.read()) {
    const text = decoder.decode(read.value, { stream: true })
    if (text === '') continue
    const parts = (afterCr && text.startsWith('\n') ? text.slice(1) : text).split(/\r\n|\r|\n/)
    afterCr = text.endsWith('\r')
    parts[0] = unfinished + parts[0]
    unfinished = parts.pop() ?? ''
    yield* parts
  }
}
