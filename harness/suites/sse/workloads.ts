import type { Sample } from '../../subject/subject.ts'
import type { Workload } from '../suite.ts'

const KIB = 1024
const payload = (text: string): string =>
  JSON.stringify({ id: 'reply-0001', choices: [{ index: 0, delta: { content: text } }] })
const ASCII = payload(' the old oak by the gate')
const WIDE = payload('門のそばの古い樫の木は🌳')
const EMPTY_TEXT = '{"text":""}'

export const workloads: Workload[] = [
  events('event-per-read', 'One event in each read', ASCII, `data: ${ASCII}\n\n`.length),
  {
    ...events('large-reads', 'Events in reads of 16 KiB', ASCII, 16 * KIB),
    rules: ['sse.bounded-memory'],
    watches: 'memory',
  },
  events('wide-characters', 'Text that is not ASCII, in reads of 16 KiB', WIDE, 16 * KIB),
  {
    ...events('one-read', 'Ever more events in a single read', ASCII, 2 ** 30),
    rules: ['sse.linear-time'],
    watches: 'growth',
  },
  {
    id: 'sse/throughput/long-line',
    title: 'One ever longer line, in reads of 1 KiB',
    since: 1,
    rules: ['sse.linear-time'],
    watches: 'growth',
    load: { head: 'data: {"text":"', unit: 'q', tail: '"}\n\n', readBytes: KIB },
    mostBytes: 2048 * KIB,
    shortfall: yielding((times) => ({ events: 1, dataLength: EMPTY_TEXT.length + times })),
  },
]

function events(name: string, title: string, data: string, readBytes: number): Workload {
  return {
    id: `sse/throughput/${name}`,
    title,
    since: 1,
    rules: ['sse.large-events'],
    load: { head: '', unit: `data: ${data}\n\n`, tail: '', readBytes },
    mostBytes: 512 * KIB,
    shortfall: yielding((times) => ({ events: times, dataLength: times * data.length })),
  }
}

type Counts = Pick<Sample, 'events' | 'dataLength'>

function yielding(countsFor: (times: number) => Counts): Workload['shortfall'] {
  const words = ({ events, dataLength }: Counts): string => `events: ${events}, characters of data: ${dataLength}`
  return (times, sample, output) => {
    const due = countsFor(times)
    const right = output === 'own' ? sample.events >= due.events : words(sample) === words(due)
    return right ? undefined : { expected: words(due), received: words(sample) }
  }
}
