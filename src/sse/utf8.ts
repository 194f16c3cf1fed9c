const LONGEST_CHARACTER_BYTES = 4
const FIRST_CONTINUATION = 0x80
const FIRST_LEAD = 0xc0
/** Below this, the cost of a call outweighs the difference between the two decoders. */
const SHORT_BYTES = 128

// In Node 20, a decoder that has never streamed is six times as fast on ASCII, and half as fast on other text.
// Each call is given whole characters, so the two agree, and keep no state.
const forAscii = new TextDecoder('utf-8', { ignoreBOM: true })
const forOtherText = new TextDecoder('utf-8', { ignoreBOM: true })
forOtherText.decode(new Uint8Array(0), { stream: true })

/** Decodes the parts of one stream, each with the decoder that suited the last. */
export function createUtf8Decoder(): (bytes: Uint8Array) => string {
  let wasAscii = true
  return (bytes) => {
    const text = (wasAscii || bytes.length < SHORT_BYTES ? forAscii : forOtherText).decode(bytes)
    wasAscii = text.length === bytes.length
    return text
  }
}

/** Where the last character begins if more of it may follow, or else the length. */
export function endOfWholeCharacters(bytes: Uint8Array, length: number): number {
  for (let at = length - 1; at >= 0 && at > length - LONGEST_CHARACTER_BYTES; at--) {
    const byte = bytes[at] as number
    if (byte >= FIRST_LEAD) return at
    if (byte < FIRST_CONTINUATION) break
  }
  return length
}

/** How many more bytes the text takes in UTF-8 than it has UTF-16 code units. */
export function bytesBeyondLength(text: string): number {
  let extra = 0
  for (let index = 0; index < text.length; index++) {
    const unit = text.charCodeAt(index)
    if (unit >= 0x80) extra += unit < 0x800 || (unit >= 0xd800 && unit <= 0xdfff) ? 1 : 2
  }
  return extra
}
