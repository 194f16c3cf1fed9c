const LF = 0x0a
const CR = 0x0d
const BOM = 0xfeff

/** Larger reads are taken in slices, so that no read can outgrow the engine's longest string. */
const SLICE_BYTES = 1 << 20
const INITIAL_CAPACITY = 1024

export interface LineSplitter {
  /** Reports each line that the bytes complete, and returns the size of the unfinished line that is held back. */
  push(bytes: Uint8Array): number
  /** The unfinished line. */
  rest(): string
}

// Only whole lines are decoded, and no character holds a CR or LF byte, so this decoder keeps no state between calls.
const utf8 = new TextDecoder('utf-8', { ignoreBOM: true })

/** Turns UTF-8 bytes into lines that end in LF, CRLF or CR. Each byte is copied and searched a fixed number of times. */
export function createLineSplitter(onLine: (line: string) => void): LineSplitter {
  let held = new Uint8Array(0)
  let heldLength = 0
  let atStart = true
  let afterCr = false

  // A copy, because the caller may reuse the buffer that it read into.
  function hold(bytes: Uint8Array): void {
    const needed = heldLength + bytes.length
    if (needed > held.length) {
      const grown = new Uint8Array(Math.max(needed, held.length * 2, INITIAL_CAPACITY))
      grown.set(held.subarray(0, heldLength))
      held = grown
    }
    held.set(bytes, heldLength)
    heldLength = needed
  }

  function decodeAfterHeld(bytes: Uint8Array): string {
    if (heldLength === 0) return utf8.decode(bytes)
    hold(bytes)
    const text = utf8.decode(held.subarray(0, heldLength))
    heldLength = 0
    if (held.length > SLICE_BYTES) held = new Uint8Array(0)
    return text
  }

  function reportLines(text: string): void {
    const first = text.charCodeAt(0)
    let start = (atStart && first === BOM) || (afterCr && first === LF) ? 1 : 0
    atStart = false
    afterCr = text.charCodeAt(text.length - 1) === CR

    // Each position is searched for again only once it has been passed; otherwise a missing CR costs a scan a line.
    let lf = text.indexOf('\n', start)
    let cr = text.indexOf('\r', start)
    while (start < text.length) {
      const end = cr === -1 || (lf !== -1 && lf < cr) ? lf : cr
      onLine(text.slice(start, end))
      start = end === cr && lf === cr + 1 ? end + 2 : end + 1
      if (lf !== -1 && lf < start) lf = text.indexOf('\n', start)
      if (cr !== -1 && cr < start) cr = text.indexOf('\r', start)
    }
  }

  function pushSlice(bytes: Uint8Array): void {
    let end = bytes.length
    while (end > 0 && bytes[end - 1] !== LF && bytes[end - 1] !== CR) end--
    if (end > 0) reportLines(decodeAfterHeld(end === bytes.length ? bytes : bytes.subarray(0, end)))
    if (end < bytes.length) hold(end === 0 ? bytes : bytes.subarray(end))
  }

  return {
    push(bytes) {
      if (bytes.length <= SLICE_BYTES) pushSlice(bytes)
      else for (let at = 0; at < bytes.length; at += SLICE_BYTES) pushSlice(bytes.subarray(at, at + SLICE_BYTES))
      return heldLength
    },
    rest: () => utf8.decode(held.subarray(0, heldLength)),
  }
}
