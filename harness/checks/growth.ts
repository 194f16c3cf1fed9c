import type { Measurement } from '../../src/generated/report.ts'
import { KIB, MIB } from '../sizes.ts'
import { SAMPLE_LIMIT_MS } from '../subject/subject.ts'
import type { Finding } from './check.ts'
import {
  bestOf,
  ENOUGH_MS,
  finding,
  NEVER_FINISHED,
  type Rig,
  retime,
  round,
  smallBytesOf,
  type Timing,
  trialOf,
} from './rig.ts'

// How a parser's time and memory grow with its input.

/** Growth is read between the last sample and one this many times smaller. */
const GROWTH_SPAN = 16
/** Between linear, 1, and quadratic, 2. */
const SUPERLINEAR_EXPONENT = 1.5
const DOUBTFUL_EXPONENT = 1.2
const DOUBTING_MS = 150
const CONFIRMATIONS = 2
/** Twice the bytes take twice as long if growth is linear, and four times if it is quadratic. */
const SUSTAINED_FACTOR = 3
const CROWDING_MS = 80
const WEIGHED_BYTES = 2 * MIB

export interface Watched {
  figures: Partial<Measurement>
  findings: Finding[]
}

const UNWATCHED: Watched = { figures: {}, findings: [] }

export async function growth(rig: Rig, start: Timing): Promise<Watched> {
  if (!rig.workload.watches.includes('growth') || rig.bytesOf(start.times) < smallBytesOf(rig.workload) * 4)
    return UNWATCHED
  const smallerThan = ({ times }: Timing): Promise<Timing> => bestOf(3, rig, Math.ceil(times / GROWTH_SPAN))
  let large = { ...start }
  let small = await smallerThan(large)
  // On a busy machine a long sample has to share its core, and the best of the short ones does not.
  let crowding = 1
  const exponent = (): number =>
    Math.log(large.milliseconds / crowding / small.milliseconds) / Math.log(large.times / small.times)
  const suspect = (): boolean => exponent() > SUPERLINEAR_EXPONENT && large.milliseconds >= ENOUGH_MS.growth

  for (let confirmed = 0; exponent() > DOUBTFUL_EXPONENT; ) {
    if (suspect()) {
      if (confirmed === CONFIRMATIONS) break
      await retime(rig, large)
      if (rig.timesItself && confirmed === 0) crowding = measureCrowding()
      confirmed++
      continue
    }
    // A high cost for each read hides a quadratic term until the input is larger.
    if (large.milliseconds > DOUBTING_MS || rig.bytesOf(large.times) > rig.workload.mostBytes) break
    const larger = await bestOf(1, rig, large.times * 2)
    if (larger.milliseconds === NEVER_FINISHED) break
    large = larger
    small = await smallerThan(large)
    confirmed = 0
  }

  if (!suspect()) return { figures: { growthExponent: round(exponent()) }, findings: [] }
  const lastFactor = await lastDoubling(rig)
  if (lastFactor < SUSTAINED_FACTOR) return { figures: { growthExponent: round(Math.log2(lastFactor)) }, findings: [] }

  const took = ({ times, milliseconds }: Timing): string =>
    `${round(milliseconds)} ms for ${round(rig.bytesOf(times) / KIB)} KiB`
  const factor = Math.round(large.times / small.times)
  const expected = `about ${factor} times as long for ${factor} times the bytes`
  const received = `${Math.round(large.milliseconds / small.milliseconds)} times as long: ${took(small)}, ${took(large)}`
  return {
    figures: { growthExponent: round(exponent()) },
    findings: [finding(rig.slowRule, trialOf(rig.workload, large.times), expected, received)],
  }
}

/**
 * How many times as long a sample takes that is twice the largest so far. A linear parser too slows down severalfold when
 * its garbage outgrows the young generation or the allocator's pool; but that happens once, or in the collector.
 */
async function lastDoubling(rig: Rig): Promise<number> {
  const top = Math.max(...rig.best.keys())
  const affordable = (rig.best.get(top) ?? 0) * SUSTAINED_FACTOR < SAMPLE_LIMIT_MS
  const times = affordable ? top : Math.ceil(top / 2)
  async function workFor(units: number): Promise<number> {
    const sample = await rig.take(units, 'work-time')
    return rig.isRight(units, sample) ? sample.milliseconds : NEVER_FINISHED
  }

  const single = await workFor(times)
  const double = await workFor(times * 2)
  if (double === NEVER_FINISHED) return Number.POSITIVE_INFINITY
  const singleAgain = await workFor(times)
  return Math.min(double, await workFor(times * 2)) / Math.min(single, singleAgain)
}

/** How many times as long work takes just now as it would with a core to itself. */
function measureCrowding(): number {
  const [before, until] = [process.cpuUsage(), performance.now() + CROWDING_MS]
  while (performance.now() < until);
  const { user, system } = process.cpuUsage(before)
  return Math.max(1, CROWDING_MS / Math.max(1, (user + system) / 1000))
}

export async function memory(rig: Rig, timing: Timing): Promise<Watched> {
  const times = Math.ceil(WEIGHED_BYTES / rig.bytesOf(1))
  const tooSlow = (timing.milliseconds * times) / timing.times > SAMPLE_LIMIT_MS
  if (!rig.workload.watches.includes('memory') || tooSlow) return UNWATCHED

  const hoards = (bytes = 0): boolean => bytes > WEIGHED_BYTES / 2
  const first = await rig.take(times, 'memory')
  // Compiled code and caches grow once; what a parser hoards grows every time.
  const { retainedBytes } = hoards(first.retainedBytes) ? await rig.take(times, 'memory') : first
  if (retainedBytes === undefined) return UNWATCHED
  const expected = 'as much memory held at the end as at the start'
  const received = `${round(retainedBytes / MIB)} MiB more after ${WEIGHED_BYTES / MIB} MiB of ${rig.workload.load.idle ? 'keep-alives' : 'events'}`
  const findings = hoards(retainedBytes)
    ? [finding('sse.bounded-memory', trialOf(rig.workload, times), expected, received)]
    : []
  return { figures: { retainedBytes }, findings }
}
