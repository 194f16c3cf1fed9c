// A correct client on node:http, which does for itself all that fetch would do.

import { request } from 'node:http'
import { pipeline } from 'node:stream'
import { text } from 'node:stream/consumers'
import { createGunzip } from 'node:zlib'
import { createParser } from 'eventsource-parser'

async function open(url, options, redirects = 0) {
  const { method, headers, body, signal } = options
  const response = await new Promise((resolve, reject) => {
    request(url, { method, headers: { ...headers, 'accept-encoding': 'gzip' }, signal }, resolve)
      .on('error', reject)
      .end(body)
  })
  if (!response.headers.location) return response
  response.resume()
  if (redirects === 5) throw new Error('Too many redirects')
  const next = new URL(response.headers.location, url)
  const kept = next.origin === new URL(url).origin ? headers : {}
  return open(next, { ...options, headers: kept }, redirects + 1)
}

export default async function* stream(url, options) {
  const response = await open(url, options)
  if (response.statusCode !== 200 || !/^text\/event-stream\b/i.test(response.headers['content-type']))
    throw Object.assign(new Error('No stream'), { status: response.statusCode, body: await text(response) })
  const isPacked = response.headers['content-encoding'] === 'gzip'
  const source = isPacked ? pipeline(response, createGunzip(), () => {}) : response
  const events = []
  const parser = createParser({ onEvent: ({ data }) => events.push(data) })
  for await (const read of source.setEncoding('utf8')) {
    parser.feed(read)
    yield* events.splice(0)
  }
}
