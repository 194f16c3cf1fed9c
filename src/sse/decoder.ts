import { type BlockReader, createBlockReader, type SseDecoderOptions, type SseEvent } from './block-reader.ts'
import { createLineSplitter } from './line-splitter.ts'

export interface SseDecoder {
  /** Takes the next read and reports the events that it completes. The buffer is free for reuse on return. */
  push(bytes: Uint8Array): void
  /** Ends the stream. An event that lacks its blank line is dropped, as the standard requires. */
  end(): void
}

const BOM_BYTES = 3

export function createSseDecoder(onEvent: (event: SseEvent) => void, options: SseDecoderOptions = {}): SseDecoder {
  if (typeof onEvent !== 'function') throw new TypeError('createSseDecoder takes a function to call with each event.')
  return decodeLines(createBlockReader(onEvent, options))
}

/** Feeds a reader the lines of a byte stream. `onEnd` gets what follows the last line ending. */
export function decodeLines(reader: BlockReader, onEnd?: (rest: string) => void): SseDecoder {
  const lines = createLineSplitter(reader.readLine, reader.readLastLine)
  let failure: { error: unknown } | undefined
  let ended = false

  return {
    push(bytes) {
      if (failure) throw failure.error
      if (ended) throw new Error('push() was called after end(). Create a decoder for each stream.')
      if (!ArrayBuffer.isView(bytes) || bytes.BYTES_PER_ELEMENT !== 1) {
        throw new TypeError('push() takes a Uint8Array. Encode text with TextEncoder, and wrap an ArrayBuffer.')
      }
      try {
        // The held bytes may begin with the stream's BOM, which is no part of the event.
        reader.allowFor(lines.push(bytes) - BOM_BYTES)
      } catch (error) {
        // The rest of this read is unparsed, so going on would lose events in silence.
        failure = { error }
        throw error
      }
    },
    end() {
      if (failure || ended) return
      ended = true
      onEnd?.(lines.rest())
    },
  }
}
