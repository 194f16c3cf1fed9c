import { classify, isUnifiedEvent } from '../../unified/events.ts'
import { type Dialect, namedFrame, type Reader } from '../dialect.ts'
import { failAsMalformed } from '../frame-reader.ts'
import type { Reply } from '../reply.ts'
import { createOrderCheck } from './order.ts'

export const unified: Dialect = {
  // Other dialects have errors of the same shape.
  owns: (payload) => payload.type !== 'error' && isUnifiedEvent(payload),
  createReader,
  carries: 'everything',
  createWriter:
    ({ send }) =>
    (event) =>
      send(namedFrame(event)),
  createOrderCheck,
}

function createReader(reply: Reply): Reader {
  return {
    read(event, frame) {
      if (!isUnifiedEvent(event)) {
        if (classify(event) === 'malformed') failAsMalformed(reply, frame)
      } else if (event.type === 'done') reply.done(event.finish, event.reason)
      else if (event.type === 'error') reply.fail({ message: event.message, code: event.code })
      else reply.relay(event)
    },
  }
}
