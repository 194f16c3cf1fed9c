import { everyCut, isContinuation, isSmall, tellingFailures } from '../framing/cuts.ts'
import { BOM, startsWithTwoBoms } from '../framing/lines.ts'
import { applyCutPlans, type CutPlan, drawCutPlans } from '../framing/random-cuts.ts'
import { endedBadly, type Trial, whole } from '../subject/subject.ts'
import { type Check, forSoundCases } from './check.ts'
import { cutFinding, type Failure, failuresAmong } from './findings.ts'

const RANDOM_SPLITS = 48
/** Cuts in a stream beyond this size show nothing that those in one of a megabyte do not. */
const MOST_BYTES = 2_000_000
const LARGE_STREAM_READS = 61

export const resplit: Check = (context) => {
  const plans = resplitPlans(context.seed)
  const cases = context.suite.cases().filter(({ bytes }) => bytes.length <= MOST_BYTES)
  return forSoundCases(context, cases, async ({ bytes }, standard) => {
    const failures = await failuresAmong(context, standard, resplitTrials(bytes, plans))
    const findings = []
    for (const failure of distinctFailures(bytes, failures)) findings.push(await cutFinding(context, failure))
    return isSmall(bytes) ? { findings } : { findings, leftOut: 'too long for every cut, so a few were chosen' }
  })
}

export function resplitPlans(seed: number): CutPlan[] {
  return drawCutPlans(seed, RANDOM_SPLITS)
}

/** The simplest first. The uncut stream leads, so that the subject need send back only the outcomes that differ. */
export function resplitTrials(bytes: Uint8Array, plans: CutPlan[]): Trial[] {
  const trials = allTrials(bytes, plans)
  if (!startsWithTwoBoms(bytes)) return trials
  // Node 24's TextDecoder drops both BOMs if a read ends inside the first, which is not the parser's fault.
  return trials.map((trial) => ({ ...trial, cuts: trial.cuts.filter((cut) => cut >= BOM.length) }))
}

function allTrials(bytes: Uint8Array, plans: CutPlan[]): Trial[] {
  if (!isSmall(bytes)) return chosenSplits(bytes).map((cuts) => ({ bytes, cuts }))
  const byByte = everyCut(bytes)
  const splits = [
    ...byByte.map((cut) => [cut]),
    byByte,
    everyCut(bytes, 2),
    everyCut(bytes, 3),
    ...applyCutPlans(bytes, plans),
    withEmptyReads(bytes),
  ]
  return [
    whole(bytes),
    ...splits.map((cuts) => ({ bytes, cuts })),
    { bytes, cuts: [bytes.length >> 1], twist: 'views' },
    { bytes, cuts: [], twist: 'after' },
    { bytes, cuts: [], twist: 'beside' },
    { bytes, cuts: byByte, twist: 'beside' },
  ]
}

/** Byte by byte, with an empty read before each byte and after the last. */
function withEmptyReads(bytes: Uint8Array): number[] {
  const cuts: number[] = []
  for (let at = 0; at < bytes.length; at++) cuts.push(at, at + 1)
  return cuts
}

/** Few enough reads that a parser with quadratic time still gets through. */
function chosenSplits(bytes: Uint8Array): number[][] {
  const middle = bytes.length >> 1
  const insideCharacter = isContinuation(bytes[middle]) ? middle : middle + 1
  return [[insideCharacter], [bytes.length - 1], everyCut(bytes, Math.ceil(bytes.length / LARGE_STREAM_READS))]
}

/** A fault that one cut shows also breaks most splits with more, so those count only when no single cut fails. */
function distinctFailures(bytes: Uint8Array, failures: Failure[]): Failure[] {
  const single = failures.filter(({ trial }) => trial.cuts.length === 1 && !trial.twist)
  const wrong = single.filter(({ outcome }) => !endedBadly(outcome))
  const telling = tellingFailures(
    bytes,
    [...new Set(wrong.flatMap(({ trial }) => trial.cuts))].sort((a, b) => a - b),
  )
  const chosen =
    single.length === 0
      ? failures.slice(0, 1)
      : telling.flatMap((cut) => wrong.find(({ trial }) => trial.cuts[0] === cut) ?? [])
  const fatal = failures.filter((failure) => endedBadly(failure.outcome) && !chosen.includes(failure))
  return [...chosen, ...fatal]
}
