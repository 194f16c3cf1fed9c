import { createEncoder } from '../../../src/dialects/encode.ts'
import type { DialectName } from '../../../src/dialects/names.ts'
import type { UnifiedEvent } from '../../../src/generated/unified.ts'
import { ECHO, MARKER } from '../../subject/subject.ts'
import type { Workload } from '../suite.ts'

type Load = Omit<Workload['load'], 'readBytes'>

const KIB = 1024
const PIECE = ` the old oak${MARKER}`
const DONE: UnifiedEvent = { type: 'done', finish: 'stop' }

export function workloadsOf(dialect: DialectName): Workload[] {
  const text = repeating(dialect, [], { type: 'text_delta', text: PIECE }, [DONE])
  const piece = (json: string): UnifiedEvent => ({ type: 'json_delta', call: 0, json })
  const opening: UnifiedEvent[] = [{ type: 'tool_call', call: 0, id: 'call_1', name: 'log' }, piece('{"note":"')]
  const call = repeating(dialect, opening, piece(PIECE), [piece('"}'), DONE])

  function workload(name: string, title: string, load: Load, readBytes: number, more?: Partial<Workload>): Workload {
    const markersInHead = load.head.split(MARKER).length - 1
    return {
      id: `${dialect}/throughput/${name}`,
      title,
      since: 1,
      rules: ['sse.linear-time'],
      watches: 'growth',
      load: { ...load, readBytes },
      mostBytes: 2048 * KIB,
      shortfall(times, { events: markers }, output) {
        // Other output may state the text more than once.
        const due = times + markersInHead
        const right = output === 'strings' ? markers === due : markers >= due
        return right ? undefined : { expected: `${due} pieces of text`, received: `${markers} pieces of text` }
      },
      ...more,
    }
  }

  const speedOnly = { rules: ['sse.large-events'], watches: undefined, mostBytes: 512 * KIB }
  return [
    workload('event-per-read', 'One piece of text in each read', text, Buffer.byteLength(text.unit), speedOnly),
    workload('long-text', 'An ever longer answer, in reads of 16 KiB', text, 16 * KIB),
    workload('long-line', 'One ever longer piece of text, in reads of 1 KiB', longLine(dialect), KIB),
    // A dialect that sends a call whole has nothing to repeat.
    ...(call.unit
      ? [
          workload('long-arguments', 'Ever longer arguments, in reads of 16 KiB', call, 16 * KIB, {
            features: ['tools'],
          }),
        ]
      : []),
  ]
}

/** The stream that each run of events adds. */
function encodeRuns(dialect: DialectName, runs: UnifiedEvent[][]): string[] {
  const written: Uint8Array[] = []
  const encoder = createEncoder(dialect, (bytes) => written.push(bytes))
  return runs.map((run) => {
    for (const event of run) encoder.push(event)
    return Buffer.concat(written.splice(0)).toString()
  })
}

/** The first delta goes with the head, since it may open a block. */
function repeating(dialect: DialectName, before: UnifiedEvent[], delta: UnifiedEvent, after: UnifiedEvent[]): Load {
  const [head = '', unit = '', tail = ''] = encodeRuns(dialect, [[...before, delta], [delta], after])
  return { head, unit, tail: tail.replaceAll(PIECE + PIECE, PIECE + ECHO), answer: { dialect, piece: PIECE } }
}

function longLine(dialect: DialectName): Load {
  const [head = '', ...rest] = encodeRuns(dialect, [[{ type: 'text_delta', text: ECHO }, DONE]])
    .join('')
    .split(ECHO)
  return { head, unit: PIECE, tail: rest.join(ECHO), answer: { dialect, piece: PIECE } }
}
