import type { Fields } from '../json.ts'
import type { Emit } from '../unified/events.ts'
import type { Cargo } from './narrow.ts'
import type { Reply } from './reply.ts'

/** One event as it stands on the wire. */
export interface Frame {
  /** Undefined if the stream names none. */
  event?: string | undefined
  data: string
}

export const SENTINEL = '[DONE]'

/** Turns one stream's payloads into calls on its reply. */
export interface Reader {
  read(payload: Fields, frame: Frame): void
  /** Meets `[DONE]`. Without this, the sentinel is skipped. */
  sentinel?(): void
  /** The stream has ended before `reply.done()`. Unless this calls it, the reply is truncated. */
  end?(): void
}

/** Most dialects state their counts last, so a stream that breaks off has no place for them. */
export const LATE_USAGE = 'the usage of a stream that breaks off'

export interface Wire {
  send(frame: Frame): void
  /** Says that something had to be left out or changed, as the end of "… cannot carry". */
  lose(what: string): void
}

/** Reports a breach of the dialect's `order`, a MUST, or of its `conventions`, a SHOULD. */
export type Flag = (rule: 'order' | 'conventions', cause: string) => void

export interface OrderCheck {
  check(payload: Fields, frame: Frame): void
  /** Called once, at the sentinel if there is one, for a stream that was not cut short and did not fail. */
  end?(sawSentinel: boolean): void
}

export interface Dialect {
  /** `lines` has an event in each `data` line. `sse-or-json` may end in JSON that has no field name. Default `sse`. */
  framing?: 'sse' | 'lines' | 'sse-or-json'
  /** What the provider ends its lines with. Default LF. */
  lineEnd?: '\r\n'
  /** For data that is not simply a JSON object. Undefined if it is malformed. */
  parse?(frame: Frame): Fields | undefined
  /** The reverse of `parse`. */
  spell?(payload: Fields): Frame
  /** It has no terminal event, so only the end of the connection ends a stream. */
  endsAtClose?: true
  /** The vendor's SDK gives each payload with its keys renamed. */
  sdkUsesCamelCase?: true
  /** Whether a payload is of this dialect and of no other. */
  owns(payload: Fields, frame: Frame): boolean
  createReader(reply: Reply): Reader
  /** What the writer takes besides text, errors and the finish; it gets nothing else. */
  carries: Cargo[] | 'everything'
  createWriter(wire: Wire): Emit
  createOrderCheck(flag: Flag): OrderCheck
}

/** The frame of a dialect that names each event by its payload's type. */
export function namedFrame(payload: { type: string }): Frame {
  return { event: payload.type, data: JSON.stringify(payload) }
}

/** Flags an event whose name is not its payload's type. */
export function checkName({ type }: Fields, { event }: Frame, flag: (cause: string) => void): void {
  if (event === undefined) flag('the event has no "event:" line')
  else if (event !== type) flag(`the event is named ${JSON.stringify(event)}, and its payload's type is another`)
}
