export interface SseEvent {
  /** The event's type: `message` unless the stream named another. */
  event: string
  data: string
  /** The last event id, which carries on from event to event; empty while there is none. */
  id: string
}

export interface SseDecoderOptions {
  /** The most that an event's data lines, with the line being read, may take. Default 64 MiB; `Infinity` for no cap. */
  maxEventBytes?: number
  /** Called for each valid `retry` field, with its delay in milliseconds. */
  onRetry?: (milliseconds: number) => void
  /** The id with which the stream starts, when it resumes another. */
  lastEventId?: string
  /** Called at the end of each block that changes the last event id, also if it gives no event. */
  onId?: (id: string) => void
  /** Called for each comment, with all that follows its colon. */
  onComment?: (text: string) => void
}

export class SseEventTooLargeError extends RangeError {
  override readonly name = 'SseEventTooLargeError'
  readonly maxEventBytes: number

  constructor(maxEventBytes: number) {
    super(`An event in the stream is larger than ${maxEventBytes} bytes. Raise maxEventBytes to accept it.`)
    this.maxEventBytes = maxEventBytes
  }
}

export interface BlockReader {
  readLine(line: string): void
  /** Throws if the event so far, with an unfinished line of this size, is beyond the cap. */
  allowFor(bytes: number): void
}

export const DEFAULT_MAX_EVENT_BYTES = 64 * 1024 * 1024
const MAX_BYTES_PER_CODE_UNIT = 3
const SPACE = 0x20

/** Turns lines into events. `onOtherLine` gets each line that is no comment and none of the four fields. */
export function createBlockReader(
  onEvent: (event: SseEvent) => void,
  { maxEventBytes = DEFAULT_MAX_EVENT_BYTES, lastEventId = '', onId, onRetry, onComment }: SseDecoderOptions,
  onOtherLine?: (line: string) => void,
): BlockReader {
  if (typeof maxEventBytes !== 'number' || !(maxEventBytes >= 1)) {
    throw new RangeError(`maxEventBytes must be a number of at least 1, not ${String(maxEventBytes)}.`)
  }

  let type = ''
  let lastId = lastEventId
  let reportedId = lastId
  let data: string[] = []
  // The data lines' size: code units, names and line ends included, plus what UTF-8 adds for the first `measured`.
  let size = 0
  let measured = 0

  function exactSize(): number {
    for (; measured < data.length; measured++) size += bytesBeyondLength(data[measured] ?? '')
    return size
  }

  // Counting bytes takes a pass over the text, so it waits until the cap is within reach.
  function nearsCap(more: number): boolean {
    return (size + more) * MAX_BYTES_PER_CODE_UNIT > maxEventBytes
  }

  function enforceCap(moreBytes: number): void {
    if (exactSize() + moreBytes > maxEventBytes) throw new SseEventTooLargeError(maxEventBytes)
  }

  function readLine(line: string): void {
    if (line === '') {
      dispatch()
      return
    }
    if (nearsCap(line.length + 1)) enforceCap(line.length + 1 + bytesBeyondLength(line))

    const colon = line.indexOf(':')
    if (colon === 0) {
      onComment?.(line.slice(1))
      return
    }
    const name = colon === -1 ? line : line.slice(0, colon)
    const value = colon === -1 ? '' : line.slice(line.charCodeAt(colon + 1) === SPACE ? colon + 2 : colon + 1)
    if (name === 'data') {
      data.push(value)
      size += line.length + 1
    } else if (name === 'event') type = value
    else if (name === 'id') {
      if (!value.includes('\0')) lastId = value
    } else if (name === 'retry') {
      if (/^[0-9]+$/.test(value)) onRetry?.(Number(value))
    } else onOtherLine?.(line)
  }

  function dispatch(): void {
    const event = type || 'message'
    type = ''
    if (onId && lastId !== reportedId) {
      reportedId = lastId
      onId(lastId)
    }
    if (data.length === 0) return
    const joined = data.join('\n')
    data = []
    size = 0
    measured = 0
    onEvent({ event, data: joined, id: lastId })
  }

  return {
    readLine,
    allowFor(bytes) {
      if (nearsCap(bytes)) enforceCap(bytes)
    },
  }
}

/** How many more bytes the text takes in UTF-8 than it has UTF-16 code units. */
function bytesBeyondLength(text: string): number {
  let extra = 0
  for (let index = 0; index < text.length; index++) {
    const unit = text.charCodeAt(index)
    if (unit >= 0x80) extra += unit < 0x800 || (unit >= 0xd800 && unit <= 0xdfff) ? 1 : 2
  }
  return extra
}
