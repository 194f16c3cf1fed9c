import type { Measurement, ScalingPoint } from '../../src/generated/report.ts'
import { endedBadly, SAMPLE_LIMIT_MS, type Sample } from '../subject/subject.ts'
import type { Setting, Workload } from '../suites/suite.ts'
import { type Finding, missingFeature, type Task, type Verdict } from './check.ts'
import { growth, memory } from './growth.ts'
import {
  ENOUGH_MS,
  finding,
  type Rig,
  retime,
  rigFor,
  round,
  smallBytesOf,
  type Timing,
  trialOf,
  type Verdicts,
} from './rig.ts'
import { speedOf, warmUpReference } from './speed.ts'

/** No larger sample follows one that took this long. */
const LAST_SAMPLE_MS = 100
/** The first sample is this many times smaller than a small one, so that a very slow parser costs little. */
const FIRST_STEPS = 16
const WARM_UP = { samples: 3, belowMs: 40 }
const NEAR_BEST_PACE = 1.3
const TOO_SLOW = `too slow to time: a sample took over ${SAMPLE_LIMIT_MS / 1000} s`

export function timingTasks(setting: Setting, workloads: Workload[], verdicts: Verdicts): Task[] {
  return workloads.map((workload) => ({
    listed: workload,
    alone: true,
    run: async () => missingFeature(setting, workload) ?? measure(rigFor(setting, workload, verdicts)),
  }))
}

async function measure(rig: Rig): Promise<Verdict> {
  await warmUpReference(rig)
  const climb = await climbSizes(rig)
  if (!('timing' in climb)) return climb
  const { timing, leftOut } = climb
  await warmUp(rig)
  const times = rig.workload.timedAtLength ? timing.times : sizeForSpeed(rig)
  const speed = await speedOf(rig, times)
  if ('wrong' in speed) return withoutFigure(rig, times, speed.wrong)

  timing.milliseconds = rig.best.get(timing.times) ?? timing.milliseconds
  const [grown, held] = [await growth(rig, timing), await memory(rig, timing)]
  const measurement: Measurement = { ...speed, ...grown.figures, ...held.figures, scaling: scalingOf(rig) }
  const findings = [...grown.findings, ...held.findings]
  const ratio = speed.ratioToReference
  if (rig.floor && ratio < rig.floor) findings.push(floorFinding(rig, times, `${ratio}×`))
  return { measurement, findings, ...(leftOut && { leftOut }) }
}

/**
 * Tries ever larger samples, and gives the first that takes long enough to show growth. It goes on from there while that is
 * cheap, so that a loss of output is found however busy the machine is.
 */
async function climbSizes(rig: Rig): Promise<{ timing: Timing; leftOut?: string } | Verdict> {
  const { workload } = rig
  const enough = ENOUGH_MS.growth
  const slow = { leftOut: 'too slow for the largest samples' }
  let timing: Timing | undefined
  for (let size = smallBytesOf(workload) / FIRST_STEPS; ; ) {
    const times = Math.ceil(size / rig.bytesOf(1))
    const sample = await rig.take(times, 'time')
    if (!rig.isRight(times, sample)) {
      if (timing && sample.overdue) return { timing, ...slow }
      // The other checks judge small streams, and an explicit cap on large ones is allowed.
      if (size <= smallBytesOf(workload) && !sample.overdue && !endedBadly(sample.outcome))
        return {
          skipped: `${sample.outcome.detail ? `it ${sample.outcome.detail}` : 'the output is wrong'}, so it gets no figure`,
        }
      return timing && sample.outcome.ending === 'threw' ? { timing } : withoutFigure(rig, times, sample)
    }
    const latest = { times, milliseconds: sample.milliseconds }
    const isFirstLong = latest.milliseconds >= enough && (timing?.milliseconds ?? 0) < enough
    // The engine may have stopped to compile.
    if (isFirstLong || latest.milliseconds > LAST_SAMPLE_MS) await retime(rig, latest)
    if (!timing || timing.milliseconds < enough || latest.milliseconds < enough) timing = latest
    if (size >= workload.mostBytes) return { timing }
    if (latest.milliseconds > LAST_SAMPLE_MS) return { timing, ...slow }
    // Shorter strides near the end, where a quadratic parser would overshoot by far.
    size *= latest.milliseconds < enough / 8 && size * 4 <= workload.mostBytes ? 4 : 2
  }
}

/** A fast parser is still cold after the climb, and its pace would make too small a sample seem long enough. */
async function warmUp(rig: Rig): Promise<void> {
  const times = Math.max(...rig.best.keys())
  for (let taken = 0; taken < WARM_UP.samples && (rig.best.get(times) ?? 0) < WARM_UP.belowMs; taken++)
    await rig.take(times, 'time')
}

/**
 * The smallest size that takes long enough to time at about the parser's best pace, since that allows the most rounds.
 * At a worse pace the parser was cold, or was still paying for its start.
 */
function sizeForSpeed({ best }: Rig): number {
  const pace = Math.min(...[...best].map(([times, milliseconds]) => milliseconds / times))
  const fit = [...best].filter(
    ([times, milliseconds]) => times * pace >= ENOUGH_MS.speed && milliseconds <= times * pace * NEAR_BEST_PACE,
  )
  return Math.min(Math.max(...best.keys()), ...fit.map(([times]) => times))
}

/** A size that took longer than a larger one was timed while the engine compiled, and is left out. */
function scalingOf(rig: Rig): ScalingPoint[] {
  return [...rig.best]
    .sort(([a], [b]) => a - b)
    .filter(([, milliseconds], index, all) => all.slice(index).every(([, later]) => later >= milliseconds))
    .map(([times, milliseconds]) => ({ bytes: rig.bytesOf(times), milliseconds: round(milliseconds) }))
}

async function withoutFigure(rig: Rig, times: number, sample: Sample): Promise<Verdict> {
  if (!sample.overdue) return { findings: [await rig.lossFinding(rig.workload, times, sample)] }
  return rig.floor ? { findings: [floorFinding(rig, times, TOO_SLOW)] } : { skipped: TOO_SLOW }
}

function floorFinding({ floor, workload }: Rig, times: number, received: string): Finding {
  const expected = `at least ${floor}× the reference's speed`
  return finding('gate.throughput-floor', trialOf(workload, times), expected, received)
}
