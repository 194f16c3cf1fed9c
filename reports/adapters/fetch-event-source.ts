import { type FetchEventSourceInit, fetchEventSource } from '@microsoft/fetch-event-source'
import { answering, type Body } from './shared/offline.ts'

// It is written for browsers, and uses no more of them than this.
Object.assign(globalThis, { window: globalThis, document: new EventTarget() })

/** It retries for ever by design. To throw from `onerror` is its documented way to stop. */
export function connect(url: string, options: FetchEventSourceInit): Promise<void> {
  return fetchEventSource(url, {
    ...options,
    onerror(error) {
      throw error
    },
  })
}

export function parse(body: Body, onmessage: FetchEventSourceInit['onmessage']): Promise<void> {
  return connect('/', { fetch: answering(body), onmessage })
}
