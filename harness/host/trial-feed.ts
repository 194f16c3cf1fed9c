import { isSmall } from '../framing/cuts.ts'
import type { Trial } from '../subject/subject.ts'
import { markProgress } from './heartbeat.ts'
import type { Feed } from './sources.ts'

const VIEW_PADDING = new TextEncoder().encode('\n\ndata: outside the view\n\n')

/** A stream's text, with how much of it a streaming decoder has given after each byte. */
interface TextTable {
  bytes: Uint8Array
  text: string
  lengths: number[]
}

// A batch cuts one stream in hundreds of ways, and decoding it anew for each would cost as much as parsing it.
let lastTable: TextTable | undefined

export function feedFor({ bytes, cuts, twist }: Trial, hold?: Feed['hold']): Feed & { begun(): boolean } {
  let index = 0
  let start = 0
  let end = 0
  function advance(): boolean {
    if (index > cuts.length || bytes.length === 0) return false
    markProgress()
    start = end
    end = cuts[index++] ?? bytes.length
    return true
  }

  function take(): Uint8Array | undefined {
    if (!advance()) return undefined
    // A copy, because a read belongs to the parser, which may change or transfer it.
    return twist === 'views' ? asView(bytes.subarray(start, end)) : bytes.slice(start, end)
  }

  function takeText(): string | undefined {
    if (!advance()) return undefined
    const { text, lengths } = tableFor(bytes)
    return text.slice(lengths[start], lengths[end])
  }

  const tabulated = cuts.length > 0 && isSmall(bytes)
  return { take, takeText: tabulated ? takeText : undefined, hold, paced: twist === 'beside', begun: () => index > 0 }
}

function tableFor(bytes: Uint8Array): TextTable {
  if (lastTable?.bytes === bytes) return lastTable
  const decoder = new TextDecoder()
  const lengths = [0]
  let text = ''
  for (const byte of bytes) {
    text += decoder.decode(Uint8Array.of(byte), { stream: true })
    lengths.push(text.length)
  }
  // What an unfinished character at the very end decodes to goes with the last read.
  text += decoder.decode()
  lengths[bytes.length] = text.length
  lastTable = { bytes, text, lengths }
  return lastTable
}

function asView(read: Uint8Array): Uint8Array {
  const padded = new Uint8Array(Buffer.concat([VIEW_PADDING, read, VIEW_PADDING]))
  return padded.subarray(VIEW_PADDING.length, VIEW_PADDING.length + read.length)
}
