import type { Measurement } from '../../src/generated/report.ts'
import { everyCut } from '../framing/cuts.ts'
import { endedBadly, type Gauge, type Sample } from '../subject/subject.ts'
import type { Workload } from '../suites/suite.ts'
import type { Check, Context, Finding, Verdict } from './check.ts'

const KIB = 1024
const MIB = 1024 * KIB
const FIRST_BYTES = 2 * KIB
const STEP = 4
/** Samples grow until one takes this long, so a slow parser gets small ones. */
const ENOUGH_MS = { speed: 10, growth: 40 }
const MOST_BYTES = 2 * MIB
const REPEATS = 2
const CONFIRMING_REPEATS = 4
/** Between linear, 1, and quadratic, 2, over the last two steps of size. */
const SUPERLINEAR_EXPONENT = 1.5
const WEIGHED_BYTES = 4 * MIB
const WEIGHING_MS = 1000

interface Step {
  times: number
  bytes: number
  milliseconds: number
}

export const throughput: Check = (context) =>
  context.suite.workloads.map((workload) => ({ listed: workload, run: () => measure(context, workload) }))

async function measure(context: Context, workload: Workload): Promise<Verdict> {
  const unitBytes = Buffer.byteLength(workload.load.unit)
  const take = (times: number, gauge: Gauge): Promise<Sample> =>
    context.subject.sample({ ...workload.load, times }, gauge)

  /** Noise only ever adds time, so the fastest sample is the truest. */
  async function fastest(
    times: number,
    gauge: Gauge,
    repeats: number,
    soFar = Number.POSITIVE_INFINITY,
  ): Promise<number> {
    let best = soFar
    for (let count = 0; count < repeats; count++) {
      const { outcome, milliseconds } = await take(times, gauge)
      if (outcome.ending === 'done') best = Math.min(best, milliseconds)
    }
    return best
  }

  const steps: Step[] = []
  for (let size = FIRST_BYTES; size <= MOST_BYTES; size *= STEP) {
    const times = Math.ceil(size / unitBytes)
    const sample = await take(times, 'time')
    if (!isRight(context, workload, times, sample)) {
      // The other checks judge small streams, and an explicit cap on large ones is allowed.
      if (steps.length === 0 && !endedBadly(sample.outcome))
        return { skipped: 'the output is wrong, so it gets no figure' }
      if (sample.outcome.ending === 'threw') break
      return { findings: [lossFinding(workload, times, sample)] }
    }
    const enough = workload.watches === 'growth' ? ENOUGH_MS.growth : ENOUGH_MS.speed
    const milliseconds =
      sample.milliseconds < enough ? sample.milliseconds : await fastest(times, 'time', 1, sample.milliseconds)
    steps.push({ times, bytes: times * unitBytes, milliseconds })
    if (milliseconds >= enough) break
  }
  const last = steps.at(-1)
  if (!last) return { skipped: 'the output is wrong, so it gets no figure' }

  last.milliseconds = await fastest(last.times, 'time', REPEATS - 1, last.milliseconds)
  const measurement: Measurement = {
    megabytesPerSecond: round(last.bytes / 1000 / last.milliseconds),
    ratioToReference: round((await fastest(last.times, 'reference-time', REPEATS + 1)) / last.milliseconds),
  }

  const earlier = steps.at(-3)
  if (workload.watches === 'growth' && earlier) {
    const exponent = (): number =>
      Math.log(last.milliseconds / earlier.milliseconds) / Math.log(last.bytes / earlier.bytes)
    const suspect = (): boolean => exponent() > SUPERLINEAR_EXPONENT && last.milliseconds >= ENOUGH_MS.growth
    earlier.milliseconds = await fastest(earlier.times, 'time', REPEATS, earlier.milliseconds)
    for (let count = 0; count < CONFIRMING_REPEATS && suspect(); count++) {
      last.milliseconds = await fastest(last.times, 'time', 1, last.milliseconds)
    }
    measurement.growthExponent = round(exponent())
    if (suspect()) {
      const took = ({ bytes, milliseconds }: Step): string =>
        `${round(milliseconds)} ms for ${Math.round(bytes / KIB)} KiB`
      const expected = `about ${Math.round(last.bytes / earlier.bytes)} times the time for that many times the bytes`
      const received = `${took(earlier)}, ${took(last)}: ${Math.round(last.milliseconds / earlier.milliseconds)} times`
      return { measurement, findings: [finding('sse.linear-time', workload, last.times, expected, received)] }
    }
  }

  if (workload.watches === 'memory' && (last.milliseconds * WEIGHED_BYTES) / last.bytes < WEIGHING_MS) {
    const times = Math.ceil(WEIGHED_BYTES / unitBytes)
    const keepsTooMuch = (): boolean => (measurement.retainedBytes ?? 0) > WEIGHED_BYTES / 2
    measurement.retainedBytes = (await take(times, 'memory')).retainedBytes
    // Compiled code and caches grow once; what a parser hoards grows every time.
    if (keepsTooMuch()) measurement.retainedBytes = (await take(times, 'memory')).retainedBytes
    if (keepsTooMuch()) {
      const received = `${round(measurement.retainedBytes / MIB)} MiB still held after ${WEIGHED_BYTES / MIB} MiB of events`
      return {
        measurement,
        findings: [finding('sse.bounded-memory', workload, times, 'no more held than at the start', received)],
      }
    }
  }
  return { measurement, findings: [] }
}

function isRight({ profile }: Context, workload: Workload, times: number, sample: Sample): boolean {
  const { events, dataLength } = workload.yields(times)
  if (sample.outcome.ending !== 'done') return false
  return profile.output === 'own'
    ? sample.events >= events
    : sample.events === events && sample.dataLength === dataLength
}

function lossFinding(workload: Workload, times: number, sample: Sample): Finding {
  const count = ({ events, dataLength }: Pick<Sample, 'events' | 'dataLength'>): string =>
    `${events} ${events === 1 ? 'event' : 'events'} with ${dataLength} characters of data`
  const rule = endedBadly(sample.outcome) ? 'sse.finishes' : 'sse.large-events'
  return finding(rule, workload, times, count(workload.yields(times)), sample.outcome.detail ?? count(sample))
}

function finding(rule: string, { load }: Workload, times: number, expected: string, received: string): Finding {
  const bytes = new TextEncoder().encode(load.head + load.unit.repeat(times) + load.tail)
  const trial = { bytes, cuts: everyCut(bytes, load.readBytes) }
  return { rule, size: bytes.length, explain: async () => ({ trial, expected: [expected], received: [received] }) }
}

function round(value: number): number {
  return Number(value.toPrecision(3))
}
