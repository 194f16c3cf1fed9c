import { EventSource } from 'undici'
import { watch } from '../event-source.ts'
import type { Reproductions } from '../reproduction.ts'

export default {
  'sse.event-type': {
    run: async () => (await watch(EventSource, 'event: leaf\nevent:\ndata: oak\n\n')).events,
    required: [['message', 'oak']],
    received: [['leaf', 'oak']],
  },
} satisfies Reproductions
