// A correct client that reconnects, and shares no code with the reference.

import { setTimeout as sleep } from 'node:timers/promises'

export const features = ['data', 'event', 'id', 'reconnect']

export default async function* stream(url, { signal }) {
  let lastId = ''
  let delay = 3000
  for (;;) {
    const headers = lastId ? { 'last-event-id': Buffer.from(lastId).toString('latin1') } : {}
    const response = await fetch(url, { signal, headers })
    if (response.status === 204) return
    if (!response.ok || !/^text\/event-stream/i.test(response.headers.get('content-type')))
      throw new Error(`${response.status} ${await response.text()}`)
    let [rest, data, event, id] = ['', [], '', lastId]
    try {
      for await (const text of response.body.pipeThrough(new TextDecoderStream())) {
        const lines = (rest + text).split('\n')
        rest = lines.pop()
        for (const line of lines) {
          const [, name, value = ''] = /^([^:]*)(?:: ?(.*))?$/s.exec(line)
          if (name === 'data') data.push(value)
          if (name === 'event') event = value
          if (name === 'id' && !value.includes('\0')) id = value
          if (name === 'retry' && /^\d+$/.test(value)) delay = Number(value)
          if (line !== '') continue
          lastId = id
          if (data.length > 0) yield { event, data: data.join('\n'), id }
          data = []
          event = ''
        }
      }
    } catch {
      signal.throwIfAborted()
    }
    await sleep(delay, undefined, { signal })
  }
}
