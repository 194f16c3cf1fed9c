import { EventSource } from 'eventsource'
import { watch } from '../event-source.ts'
import type { Reproductions } from '../reproduction.ts'

export default {
  'http.not-a-stream': {
    run: async () => (await watch(EventSource, 'data: a\n\n', 'text/event-streaming')).events,
    required: [],
    received: [['message', 'a']],
  },
  'http.media-type-case': {
    run: async () => (await watch(EventSource, 'data: a\n\n', 'Text/Event-Stream')).events,
    required: [['message', 'a']],
    received: [],
  },
  'http.id-changes': {
    run: async () => (await watch(EventSource, 'id: 1\ndata: a\n\nid: 2\n\n')).ids,
    required: [undefined, '2'],
    received: [undefined, '1'],
  },
  // The number of requests: after the second id it never reconnects.
  'http.id-utf8': {
    run: () =>
      Promise.all(['1', '…'].map(async (id) => (await watch(EventSource, `id: ${id}\ndata: a\n\n`)).ids.length)),
    required: [2, 2],
    received: [2, 1],
  },
} satisfies Reproductions
