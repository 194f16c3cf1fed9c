import { everyCut } from '../../src/framing/places.ts'
import type { Measurement, OutputKind } from '../../src/generated/report.ts'
import { bytesOfLoad, endedBadly, type Gauge, type Sample, type Trial } from '../subject/subject.ts'
import type { Setting, Workload } from '../suites/suite.ts'
import { type Finding, missingFeature, type Task, type Verdict } from './check.ts'
import { findingWith } from './findings.ts'

const KIB = 1024
const MIB = 1024 * KIB
const FIRST_BYTES = 2 * KIB
/** Samples grow until one takes this long, so a slow parser gets small ones. Growth needs longer ones to stand out. */
const ENOUGH_MS = { speed: 8, growth: 30 }
/** Growth is read between the last sample and one this many times smaller. */
const GROWTH_SPAN = 16
/** Between linear, 1, and quadratic, 2. */
const SUPERLINEAR_EXPONENT = 1.5
const DOUBTFUL_EXPONENT = 1.2
const DOUBTING_MS = 150
const NEVER_FINISHED = Number.MAX_VALUE
const CONFIRMATIONS = 3
const WEIGHED_BYTES = 2 * MIB
const WEIGHING_MS = 3000

/** One workload, as one parser meets it. */
interface Rig extends Verdicts {
  workload: Workload
  bytesOf(times: number): number
  take(times: number, gauge: Gauge): Promise<Sample>
  isRight(times: number, sample: Sample): boolean
}

/** A size at which the parser was right, with its best time so far. */
interface Timing {
  times: number
  milliseconds: number
}

/** What a suite makes of a parser's troubles under load. */
export interface Verdicts {
  /** The rule on linear time. */
  slowRule: string
  lossFinding(workload: Workload, times: number, sample: Sample): Promise<Finding>
}

export function timingTasks(setting: Setting, workloads: Workload[], verdicts: Verdicts): Task[] {
  return workloads.map((workload) => ({
    listed: workload,
    run: async () =>
      missingFeature(setting, workload) ??
      measure({
        ...verdicts,
        workload,
        bytesOf: (times) => times * Buffer.byteLength(workload.load.unit),
        take: (times, gauge) => setting.subject.sample({ ...workload.load, times }, gauge),
        isRight: (times, sample) =>
          sample.outcome.ending === 'done' && !workload.shortfall(times, sample, setting.profile.output),
      }),
  }))
}

async function measure(rig: Rig): Promise<Verdict> {
  const { workload } = rig
  const enough = workload.watches === 'growth' ? ENOUGH_MS.growth : ENOUGH_MS.speed
  let timing: Timing | undefined
  for (let size = workload.firstBytes ?? FIRST_BYTES; size <= workload.mostBytes; ) {
    const times = Math.ceil(size / rig.bytesOf(1))
    const sample = await rig.take(times, 'time')
    if (!rig.isRight(times, sample)) {
      // The other checks judge small streams, and an explicit cap on large ones is allowed.
      if (!endedBadly(sample.outcome) && (!timing || sample.outcome.ending === 'threw')) break
      return { findings: [await rig.lossFinding(workload, times, sample)] }
    }
    timing = { times, milliseconds: sample.milliseconds }
    if (timing.milliseconds >= enough) await retime(rig, timing, 'time')
    if (timing.milliseconds >= enough) break
    // Shorter strides near the end, where a quadratic parser would overshoot by far.
    size *= timing.milliseconds < enough / 8 && size * 4 <= workload.mostBytes ? 4 : 2
  }
  if (!timing) return { skipped: 'the output is wrong, so it gets no figure' }

  if (timing.milliseconds < enough) await retime(rig, timing, 'time')
  const reference = await bestOf(2, rig, timing.times, 'reference-time')
  const watched = workload.watches === 'growth' ? await growth(rig, timing) : await memory(rig, timing)
  const measurement: Measurement = {
    megabytesPerSecond: round(rig.bytesOf(timing.times) / 1000 / timing.milliseconds),
    ratioToReference: round(reference.milliseconds / timing.milliseconds),
    ...watched.figures,
  }
  return { measurement, findings: watched.findings }
}

interface Watched {
  figures: Partial<Measurement>
  findings: Finding[]
}

async function growth(rig: Rig, start: Timing): Promise<Watched> {
  if (rig.bytesOf(start.times) < (rig.workload.firstBytes ?? FIRST_BYTES) * 4) return { figures: {}, findings: [] }
  const smallerThan = ({ times }: Timing): Promise<Timing> => bestOf(2, rig, Math.ceil(times / GROWTH_SPAN), 'time')
  let large = { ...start }
  let small = await smallerThan(large)
  const exponent = (): number => Math.log(large.milliseconds / small.milliseconds) / Math.log(large.times / small.times)
  const suspect = (): boolean => exponent() > SUPERLINEAR_EXPONENT && large.milliseconds >= ENOUGH_MS.growth

  for (let confirmed = 0; exponent() > DOUBTFUL_EXPONENT; ) {
    if (suspect()) {
      if (confirmed === CONFIRMATIONS) break
      await retime(rig, large, 'time')
      confirmed++
      continue
    }
    // A high cost for each read hides a quadratic term until the input is larger.
    if (large.milliseconds > DOUBTING_MS || rig.bytesOf(large.times) > rig.workload.mostBytes) break
    const larger = await bestOf(1, rig, large.times * 2, 'time')
    if (larger.milliseconds === NEVER_FINISHED) break
    large = larger
    small = await smallerThan(large)
    confirmed = 0
  }

  const took = ({ times, milliseconds }: Timing): string =>
    `${round(milliseconds)} ms for ${round(rig.bytesOf(times) / KIB)} KiB`
  const factor = Math.round(large.times / small.times)
  const expected = `about ${factor} times as long for ${factor} times the bytes`
  const received = `${Math.round(large.milliseconds / small.milliseconds)} times as long: ${took(small)}, ${took(large)}`
  return {
    figures: { growthExponent: round(exponent()) },
    findings: suspect() ? [finding(rig.slowRule, trialOf(rig.workload, large.times), expected, received)] : [],
  }
}

async function memory(rig: Rig, timing: Timing): Promise<Watched> {
  const times = Math.ceil(WEIGHED_BYTES / rig.bytesOf(1))
  const tooSlow = (timing.milliseconds * times) / timing.times > WEIGHING_MS
  if (rig.workload.watches !== 'memory' || tooSlow) return { figures: {}, findings: [] }

  const hoards = (bytes = 0): boolean => bytes > WEIGHED_BYTES / 2
  const first = await rig.take(times, 'memory')
  // Compiled code and caches grow once; what a parser hoards grows every time.
  const { retainedBytes } = hoards(first.retainedBytes) ? await rig.take(times, 'memory') : first
  if (retainedBytes === undefined) return { figures: {}, findings: [] }
  const expected = 'as much memory held at the end as at the start'
  const received = `${round(retainedBytes / MIB)} MiB more after ${WEIGHED_BYTES / MIB} MiB of events`
  const findings = hoards(retainedBytes)
    ? [finding('sse.bounded-memory', trialOf(rig.workload, times), expected, received)]
    : []
  return { figures: { retainedBytes }, findings }
}

async function bestOf(count: number, rig: Rig, times: number, gauge: Gauge): Promise<Timing> {
  const timing = { times, milliseconds: NEVER_FINISHED }
  for (let taken = 0; taken < count; taken++) await retime(rig, timing, gauge)
  return timing
}

/** Noise only ever adds time, so the fastest sample is the truest. */
async function retime(rig: Rig, timing: Timing, gauge: Gauge): Promise<void> {
  const { outcome, milliseconds } = await rig.take(timing.times, gauge)
  if (outcome.ending === 'done') timing.milliseconds = Math.min(timing.milliseconds, milliseconds)
}

export function shortfallFinding(
  rule: string,
  workload: Workload,
  times: number,
  sample: Sample,
  output: OutputKind,
): Finding {
  const { expected = 'a result', received = '' } = workload.shortfall(times, sample, output) ?? {}
  return finding(rule, trialOf(workload, times), expected, sample.outcome.detail ?? received)
}

export function trialOf({ load }: Workload, times: number): Trial {
  const bytes = bytesOfLoad({ ...load, times })
  return { bytes, cuts: everyCut(bytes, load.readBytes) }
}

function finding(rule: string, trial: Trial, expected: string, received: string): Finding {
  return findingWith(rule, { trial, expected: [expected], received: [received] })
}

function round(value: number): number {
  return Number(value.toPrecision(3))
}
