import { EventSource } from 'eventsource'
import { watch } from '../event-source.ts'
import type { Reproductions } from '../reproduction.ts'

export default {
  'sse.final-cr': {
    run: async () => (await watch(EventSource, 'data: oak\r\r')).events,
    required: [['message', 'oak']],
    received: [],
  },
} satisfies Reproductions
