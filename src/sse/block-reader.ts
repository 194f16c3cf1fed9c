import type { OnLine } from './line-splitter.ts'
import { bytesBeyondLength } from './utf8.ts'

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
  readLine: OnLine
  /** Reads a line and a blank line. */
  readLastLine: OnLine
  /** Throws if the event so far, with an unfinished line of this size, is beyond the cap. */
  allowFor(bytes: number): void
}

export const DEFAULT_MAX_EVENT_BYTES = 64 * 1024 * 1024
const MAX_BYTES_PER_CODE_UNIT = 3
const SPACE = 0x20
const COLON = 0x3a
const DATA = 'data:'
const EVENT = 'event:'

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
  // Most events have one data line, and need no list.
  let firstData: string | undefined
  let laterData: string[] = []
  // The data lines' size: code units, names and line ends included, and once `sizeIsExact` what UTF-8 adds to them.
  let size = 0
  let sizeIsExact = false

  // Counting bytes takes a pass over the text, so it waits until the cap is within reach.
  function nearsCap(more: number): boolean {
    return (size + more) * MAX_BYTES_PER_CODE_UNIT > maxEventBytes
  }

  function enforceCap(moreBytes: number): void {
    if (!sizeIsExact) size += bytesBeyondLength(joinedData() ?? '')
    sizeIsExact = true
    if (size + moreBytes > maxEventBytes) throw new SseEventTooLargeError(maxEventBytes)
  }

  function readLine(text: string, start: number, end: number): void {
    if (start === end) {
      dispatch(takeData())
      return
    }
    const length = end - start + 1
    if (nearsCap(length)) enforceCap(length + bytesBeyondLength(text.slice(start, end)))

    if (startsWithData(text, start, end)) addData(valueFrom(text, start + DATA.length, end), length)
    else if (startsWithEvent(text, start, end)) type = valueFrom(text, start + EVENT.length, end)
    else if (text.charCodeAt(start) === COLON) onComment?.(text.slice(start + 1, end))
    else readField(text.slice(start, end))
  }

  // Nearly every event has its one data line last, and then nothing needs to be stored.
  function readLastLine(text: string, start: number, end: number): void {
    if (firstData === undefined && startsWithData(text, start, end) && !nearsCap(end - start + 1)) {
      dispatch(valueFrom(text, start + DATA.length, end))
    } else {
      readLine(text, start, end)
      dispatch(takeData())
    }
  }

  function addData(value: string, lineLength: number): void {
    if (firstData === undefined) firstData = value
    else laterData.push(value)
    size += sizeIsExact ? lineLength + bytesBeyondLength(value) : lineLength
  }

  function readField(line: string): void {
    const colon = line.indexOf(':')
    const name = colon === -1 ? line : line.slice(0, colon)
    const value = colon === -1 ? '' : valueFrom(line, colon + 1, line.length)
    if (name === 'event') type = value
    else if (name === 'data') addData(value, line.length + 1)
    else if (name === 'id') {
      if (!value.includes('\0')) lastId = value
    } else if (name === 'retry') {
      if (/^[0-9]+$/.test(value)) onRetry?.(Number(value))
    } else onOtherLine?.(line)
  }

  function joinedData(): string | undefined {
    return laterData.length === 0 ? firstData : `${firstData}\n${laterData.join('\n')}`
  }

  function takeData(): string | undefined {
    const data = joinedData()
    firstData = undefined
    if (laterData.length > 0) laterData = []
    size = 0
    sizeIsExact = false
    return data
  }

  function dispatch(data: string | undefined): void {
    const event = type === '' ? 'message' : type
    type = ''
    if (onId && lastId !== reportedId) {
      reportedId = lastId
      onId(lastId)
    }
    if (data !== undefined) onEvent({ event, data, id: lastId })
  }

  return {
    readLine,
    readLastLine,
    allowFor(bytes) {
      if (nearsCap(bytes)) enforceCap(bytes)
    },
  }
}

// These two are spelt out, since they run for nearly every line and `startsWith` takes several times as long.

function startsWithData(text: string, start: number, end: number): boolean {
  return (
    end - start >= DATA.length &&
    text.charCodeAt(start) === 0x64 &&
    text.charCodeAt(start + 1) === 0x61 &&
    text.charCodeAt(start + 2) === 0x74 &&
    text.charCodeAt(start + 3) === 0x61 &&
    text.charCodeAt(start + 4) === COLON
  )
}

function startsWithEvent(text: string, start: number, end: number): boolean {
  return (
    end - start >= EVENT.length &&
    text.charCodeAt(start) === 0x65 &&
    text.charCodeAt(start + 1) === 0x76 &&
    text.charCodeAt(start + 2) === 0x65 &&
    text.charCodeAt(start + 3) === 0x6e &&
    text.charCodeAt(start + 4) === 0x74 &&
    text.charCodeAt(start + 5) === COLON
  )
}

/** What follows a field's colon, less one space. */
function valueFrom(text: string, start: number, end: number): string {
  return text.slice(start < end && text.charCodeAt(start) === SPACE ? start + 1 : start, end)
}
