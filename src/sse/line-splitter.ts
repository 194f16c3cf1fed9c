import { createUtf8Decoder, endOfWholeCharacters } from './utf8.ts'

const LF = 0x0a
const CR = 0x0d
const BOM = 0xfeff

/** Larger reads are taken in slices, so that no read can outgrow the engine's longest string. */
const SLICE_BYTES = 64 * 1024
/** Reads of up to this size are gathered until a line ends, since a call to the decoder costs more than a look at them. */
const SMALL_READ_BYTES = 48
const GATHERED_BYTES = 1024
const LEAST_CAPACITY = 256
const NO_BYTES = new Uint8Array(0)

/** The line is `text.slice(start, end)`. Most readers need only a part of it, and save a string by cutting it out. */
export type OnLine = (text: string, start: number, end: number) => void

export interface LineSplitter {
  /** Reports each line that the bytes complete, and returns the size of the unfinished line that is held back. */
  push(bytes: Uint8Array): number
  /** The unfinished line. */
  rest(): string
}

/**
 * Turns UTF-8 bytes into lines that end in LF, CRLF or CR. Each byte is copied and searched a fixed number of times.
 * A call to `onLastLine` may stand for two to `onLine`: one with a line, and one with the blank line after it.
 */
export function createLineSplitter(onLine: OnLine, onLastLine?: OnLine): LineSplitter {
  const decode = createUtf8Decoder()
  // The unfinished line is `begun`, then the first `heldLength` bytes of `held`.
  let begun = ''
  let begunBytes = 0
  let held = NO_BYTES
  // A view is made from the buffer in half the time that `subarray` takes.
  let heldBuffer = NO_BYTES.buffer
  let heldLength = 0
  let atStart = true
  let afterCr = false

  // A copy, because the caller may reuse the buffer that it read into.
  function hold(bytes: Uint8Array): void {
    if (heldLength + bytes.length > held.length) grow(heldLength + bytes.length)
    held.set(bytes, heldLength)
    heldLength += bytes.length
  }

  function grow(needed: number): void {
    const grown = new Uint8Array(Math.max(needed, held.length * 2, LEAST_CAPACITY))
    grown.set(held)
    held = grown
    heldBuffer = grown.buffer
  }

  function pushSmall(bytes: Uint8Array): void {
    const before = heldLength
    const last = lastLineEnd(bytes)
    hold(bytes)
    if (last !== -1) readHeld(before + last + 1)
  }

  function pushSlice(bytes: Uint8Array): void {
    if (heldLength > 0) {
      hold(bytes)
      readHeld(endOfWholeCharacters(held, heldLength))
      return
    }
    const end = endOfWholeCharacters(bytes, bytes.length)
    if (end === bytes.length) readBytes(bytes)
    else {
      readBytes(bytes.subarray(0, end))
      hold(bytes.subarray(end))
    }
  }

  function readHeld(end: number): void {
    readBytes(new Uint8Array(heldBuffer, 0, end))
    heldLength -= end
    for (let at = 0; at < heldLength; at++) held[at] = held[end + at] as number
  }

  function readBytes(bytes: Uint8Array): void {
    if (bytes.length === 0) return
    if (!readText(decode(bytes))) begunBytes += bytes.length
    else begunBytes = begun === '' ? 0 : bytes.length - 1 - lastLineEnd(bytes)
  }

  /** Says whether the text has a line ending. */
  function readText(text: string): boolean {
    const endsCrlf = afterCr && text.charCodeAt(0) === LF
    let start = endsCrlf || (atStart && text.charCodeAt(0) === BOM) ? 1 : 0
    atStart = false

    // Each position is searched for again only once it has been passed; otherwise a missing CR costs a scan a line.
    let lf = text.indexOf('\n', start)
    let cr = text.indexOf('\r', start)
    const hasLineEnd = endsCrlf || lf !== -1 || cr !== -1
    afterCr = false
    while (lf !== -1 || cr !== -1) {
      const end = cr === -1 || (lf !== -1 && lf < cr) ? lf : cr
      let next = end === cr && lf === cr + 1 ? end + 2 : end + 1
      if (begun !== '') finishBegun(text.slice(start, end))
      else if (onLastLine && next < text.length && text.charCodeAt(next) === LF) {
        onLastLine(text, start, end)
        next++
      } else onLine(text, start, end)
      if (next === text.length) {
        afterCr = cr === next - 1
        return true
      }
      start = next
      if (lf !== -1 && lf < start) lf = text.indexOf('\n', start)
      if (cr !== -1 && cr < start) cr = text.indexOf('\r', start)
    }
    begun += text.slice(start)
    return hasLineEnd
  }

  function finishBegun(rest: string): void {
    const line = begun + rest
    begun = ''
    onLine(line, 0, line.length)
  }

  return {
    push(bytes) {
      if (bytes.length <= SMALL_READ_BYTES && heldLength < GATHERED_BYTES) pushSmall(bytes)
      else if (bytes.length <= SLICE_BYTES) pushSlice(bytes)
      else for (let at = 0; at < bytes.length; at += SLICE_BYTES) pushSlice(bytes.subarray(at, at + SLICE_BYTES))
      return begunBytes + heldLength
    },
    rest() {
      const text = decode(held.subarray(0, heldLength))
      return begun + (atStart && text.charCodeAt(0) === BOM ? text.slice(1) : text)
    },
  }
}

function lastLineEnd(bytes: Uint8Array): number {
  let at = bytes.length - 1
  for (; at >= 0; at--) {
    const byte = bytes[at] as number
    if (byte <= CR && (byte === LF || byte === CR)) break
  }
  return at
}
