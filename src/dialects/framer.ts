import { parseJson } from '../json.ts'
import { type BlockReader, createBlockReader, DEFAULT_MAX_EVENT_BYTES } from '../sse/block-reader.ts'
import { decodeLines, type SseDecoder } from '../sse/decoder.ts'
import type { Dialect, Frame } from './dialect.ts'

export interface Framer extends BlockReader {
  /** Takes what follows the last line ending. */
  end(rest: string): void
}

export interface FramerOptions {
  maxEventBytes?: number | undefined
  /** Gets each line that the dialect's framing has no use for. */
  onOtherLine?: (line: string) => void
}

/** Turns lines into frames, in a dialect's framing. */
export function createFramer({ framing }: Dialect, onFrame: (frame: Frame) => void, options: FramerOptions): Framer {
  const { maxEventBytes = DEFAULT_MAX_EVENT_BYTES, onOtherLine } = options
  let bare = ''

  function readOtherLine(line: string): void {
    if (framing !== 'sse-or-json' || (bare === '' && !line.startsWith('{'))) {
      onOtherLine?.(line)
      return
    }
    bare += `${line}\n`
    blocks.allowFor(bare.length)
    // Only the object's own closing brace stands at the start of a line, or on its first.
    if (line.startsWith('}') || (bare.length === line.length + 1 && parseJson(line) !== undefined)) flushBare()
  }

  function flushBare(): void {
    const data = bare
    bare = ''
    if (data !== '') onFrame({ data })
  }

  const blocks = createBlockReader(
    ({ event, data }) => {
      flushBare()
      onFrame({ event: event === 'message' ? undefined : event, data })
    },
    { maxEventBytes },
    readOtherLine,
  )

  return {
    readLine: framing === 'lines' ? blocks.readLastLine : blocks.readLine,
    readLastLine: blocks.readLastLine,
    allowFor: blocks.allowFor,
    end(rest) {
      if (bare !== '' || (framing === 'sse-or-json' && rest.startsWith('{'))) readOtherLine(rest)
      flushBare()
    },
  }
}

/** The same for a stream of bytes. `onEnd` is called after the last frame. */
export function createFrameDecoder(
  dialect: Dialect,
  onFrame: (frame: Frame) => void,
  options: FramerOptions & { onEnd?: () => void } = {},
): SseDecoder {
  const framer = createFramer(dialect, onFrame, options)
  return decodeLines(framer, (rest) => {
    framer.end(rest)
    options.onEnd?.()
  })
}

/** One frame as the provider writes it. */
export function spellFrame({ framing, lineEnd }: Dialect, { event, data }: Frame): string {
  const name = event === undefined ? '' : `event: ${event}\n`
  const text = `${name}data: ${data.replaceAll('\n', '\ndata: ')}\n${framing === 'lines' ? '' : '\n'}`
  return lineEnd ? text.replaceAll('\n', lineEnd) : text
}
