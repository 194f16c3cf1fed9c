// A correct client in the way of an SDK: it always posts, retries before the stream, and gives parsed payloads.

import { setTimeout as sleep } from 'node:timers/promises'
import { EventSourceParserStream } from 'eventsource-parser/stream'

class ApiError extends Error {
  #response

  constructor(response) {
    super('The request failed')
    this.#response = response
  }

  get response() {
    return this.#response
  }
}

async function* payloadsOf({ body }) {
  let any = false
  for await (const { data } of body.pipeThrough(new TextDecoderStream()).pipeThrough(new EventSourceParserStream())) {
    if (data === '[DONE]') return
    any = true
    yield JSON.parse(data)
  }
  if (!any) yield { type: 'error', message: 'The reply is empty' }
}

export async function createStream(url, { signal }) {
  for (let retries = 2; ; retries--) {
    const response = await fetch(url, { method: 'POST', body: '{}', signal })
    if (response.status === 200) return payloadsOf(response)
    if (retries === 0 || (response.status < 500 && response.status !== 429)) throw new ApiError(response)
    await sleep(50)
  }
}
