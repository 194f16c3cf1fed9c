import type { Frame } from '../../src/dialects/dialect.ts'
import { payloadOf } from '../../src/dialects/frame-reader.ts'
import { createFramer } from '../../src/dialects/framer.ts'
import { dialects } from '../../src/dialects/index.ts'
import { type DialectName, dialectNames } from '../../src/dialects/names.ts'
import { SseEventTooLargeError } from '../../src/sse/index.ts'
import { requireKnown, UsageError } from '../usage-error.ts'
import { createDetector } from './detect.ts'
import type { Source } from './input.ts'
import { type Line, linesOf, tooLarge } from './lines.ts'
import { quoted } from './lookalikes.ts'

/** Takes a capture's events, each with the number of its first data line. */
export interface Listener {
  frame(frame: Frame, line: number): void
  /** Something is wrong with the framing. */
  problem(rule: string, cause: string, line: number): void
  /** Awaited after each read, so that output keeps pace with input. */
  flush?(): Promise<void>
  end(lastLine: number): void
}

export interface Capture {
  dialect: DialectName
  /** What was undone of the way in which it was saved. */
  repairs: string[]
}

/** Lines wait in memory until one of them tells the dialect. */
const MOST_WAITING_LINES = 10_000

export async function readCapture(
  source: Source,
  given: string | undefined,
  listen: (dialect: DialectName) => Listener,
): Promise<Capture> {
  requireKnown('dialect', given === undefined ? [] : [given], dialectNames)
  const repairs = new Set<string>()
  const detector = createDetector()
  const waiting: Line[] = []
  let hasCr = false
  let lastLine = 0
  let reading: Reading | undefined

  function begin(): Reading {
    const dialect = (given as DialectName | undefined) ?? detector.certain ?? detector.likely
    if (!dialect) {
      throw new UsageError(
        `${source.name} is an event stream, but of no known dialect; its data starts ${quoted(detector.firstData ?? '')}.`,
        [`If it is one of these, name it with --dialect: ${dialectNames.join(', ')}.`],
      )
    }
    const begun = startReading(dialect, listen(dialect), (what) => repairs.add(what))
    for (const line of waiting.splice(0)) begun.take(line)
    return begun
  }

  try {
    for await (const lines of linesOf(
      source,
      (what) => repairs.add(what),
      () => (hasCr = true),
    )) {
      for (const line of lines) {
        lastLine = line.number
        const known = detector.certain
        detector.readLine(line.text)
        if (reading) reading.take(line)
        else if (
          waiting.push(line) > MOST_WAITING_LINES ||
          detector.certain ||
          (given && detector.firstData !== undefined)
        )
          reading = begin()
        if (!known && detector.certain && reading?.dialect !== detector.certain) {
          reading?.listener.problem(
            'dialect.schema',
            `the payload is one of ${detector.certain}, not of ${given ?? reading.dialect}`,
            line.number,
          )
        }
      }
      await reading?.listener.flush?.()
    }
    reading ??= begin()
    reading.end(lastLine)
  } catch (error) {
    throw error instanceof SseEventTooLargeError ? tooLarge(source.name, lastLine) : error
  }
  await reading.listener.flush?.()
  if (hasCr && !dialects[reading.dialect].lineEnd) repairs.add('CRLF or CR line endings were read as LF')
  return { dialect: reading.dialect, repairs: [...repairs] }
}

interface Reading {
  dialect: DialectName
  listener: Listener
  take(line: Line): void
  end(lastLine: number): void
}

function startReading(name: DialectName, listener: Listener, onRepair: (what: string) => void): Reading {
  const dialect = dialects[name]
  let current = 0
  let nameLine: number | undefined
  let dataLine: number | undefined
  let ending = false

  function onFrame(frame: Frame): void {
    const line = dataLine ?? current
    dataLine = nameLine = undefined
    if (ending && payloadOf(dialect, frame) === 'malformed') {
      listener.problem(`${name}.truncation`, 'the stream ends in the middle of an event', line)
      return
    }
    if (ending) onRepair(`the last ${dialect.framing === 'lines' ? 'line ending' : 'blank line'} was missing`)
    listener.frame(frame, line)
  }

  function onOtherLine(text: string): void {
    const field = /^[\w-]+(?=:)/.exec(text)?.[0]
    if (ending) listener.problem(`${name}.truncation`, 'the stream ends in the middle of a line', current)
    else if (field)
      listener.problem('dialect.known-fields', `the field ${quoted(field)} is unknown, and is ignored`, current)
    else listener.problem('dialect.lines', `this is no field and no comment, and is ignored: ${quoted(text)}`, current)
  }

  const framer = createFramer(dialect, onFrame, { onOtherLine })
  return {
    dialect: name,
    listener,
    take({ text, number, invalidUtf8, last }) {
      current = number
      ending = last === true && text !== ''
      if (invalidUtf8) listener.problem('sse.utf8', 'the line is not valid UTF-8, so some characters are lost', number)
      if (text.startsWith('data')) dataLine ??= number
      else if (text.startsWith('event:')) nameLine = number
      else if (text === '' && nameLine && !dataLine) {
        listener.problem('dialect.known-fields', 'the event has a name but no data', nameLine)
        nameLine = undefined
      }
      framer.readLine(text)
    },
    end(lastLine) {
      const wasEnding = ending
      ending = dataLine !== undefined || wasEnding
      framer.readLine('')
      framer.end('')
      listener.end(lastLine)
    },
  }
}
