import type { Measurement } from '../../src/generated/report.ts'
import { endedBadly } from '../subject/subject.ts'
import type { Setting, Workload } from '../suites/suite.ts'
import { type Finding, missingFeature, type Task, type Verdict } from './check.ts'
import { growth, memory } from './growth.ts'
import {
  bestOf,
  ENOUGH_MS,
  FIRST_BYTES,
  finding,
  type Rig,
  retime,
  rigFor,
  round,
  type Timing,
  trialOf,
  type Verdicts,
} from './rig.ts'

/** No larger sample follows one that took this long. */
const LAST_SAMPLE_MS = 100
const ROUNDS = { usual: 3, nearFloor: 24, milliseconds: 600 }
/** A ratio under this many times the floor gets more rounds. */
const NEAR_FLOOR = 4

export function timingTasks(setting: Setting, workloads: Workload[], verdicts: Verdicts): Task[] {
  return workloads.map((workload) => ({
    listed: workload,
    run: async () => missingFeature(setting, workload) ?? measure(rigFor(setting, workload, verdicts)),
  }))
}

async function measure(rig: Rig): Promise<Verdict> {
  const { workload } = rig
  const climb = await climbSizes(rig)
  if ('findings' in climb) return climb
  const { timing, leftOut } = climb
  if (!timing) return { skipped: 'the output is wrong, so it gets no figure' }

  const reference = await inTurnWithReference(rig, timing)
  const ratio = reference.milliseconds / timing.milliseconds
  const watched = workload.watches === 'growth' ? await growth(rig, timing) : await memory(rig, timing)
  const measurement: Measurement = {
    megabytesPerSecond: round(rig.bytesOf(timing.times) / 1000 / timing.milliseconds),
    ratioToReference: round(ratio),
    ...watched.figures,
    scaling: [...rig.best]
      .sort(([a], [b]) => a - b)
      .map(([times, milliseconds]) => ({ bytes: rig.bytesOf(times), milliseconds: round(milliseconds) })),
  }
  const findings = [...watched.findings]
  if (rig.floor && ratio < rig.floor) {
    const expected = `at least ${rig.floor}× the reference's speed`
    findings.push(finding('gate.throughput-floor', trialOf(workload, timing.times), expected, `${round(ratio)}×`))
  }
  return { measurement, findings, ...(leftOut && { leftOut }) }
}

/**
 * Tries ever larger samples, and gives the first that takes long enough to time. It goes on from there while that is
 * cheap, so that a loss of output is found however busy the machine is.
 */
async function climbSizes(rig: Rig): Promise<{ timing?: Timing; leftOut?: string } | { findings: Finding[] }> {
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
    const latest = { times, milliseconds: sample.milliseconds }
    if (!timing || timing.milliseconds < enough) {
      timing = latest
      if (timing.milliseconds >= enough) await retime(rig, timing, 'time')
    }
    if (latest.milliseconds > LAST_SAMPLE_MS && size < workload.mostBytes)
      return { timing, leftOut: 'too slow for the largest samples' }
    // Shorter strides near the end, where a quadratic parser would overshoot by far.
    size *= latest.milliseconds < enough / 8 && size * 4 <= workload.mostBytes ? 4 : 2
  }
  return { timing }
}

/** The two take turns, so that a slow spell of the machine falls on both. `own` is improved in place. */
async function inTurnWithReference(rig: Rig, own: Timing): Promise<Timing> {
  const reference = await bestOf(1, rig, own.times, 'reference-time')
  const isNearFloor = (): boolean => reference.milliseconds / own.milliseconds < (rig.floor ?? 0) * NEAR_FLOOR
  const affordable = Math.ceil(ROUNDS.milliseconds / own.milliseconds)
  for (let taken = 0; taken < Math.min(affordable, isNearFloor() ? ROUNDS.nearFloor : ROUNDS.usual); taken++) {
    await retime(rig, reference, 'reference-time')
    await retime(rig, own, 'time')
  }
  return reference
}
