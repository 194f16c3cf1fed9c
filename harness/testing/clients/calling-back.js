// A correct client that reports events and errors to callbacks.

import stream from './fetching.js'

export default async function subscribe(url, { onMessage, onError, ...options }) {
  try {
    for await (const event of stream(url, options)) onMessage(event)
  } catch (error) {
    if (!options.signal.aborted) onError(error)
  }
}
