import type { Case } from '../../src/corpus/cases.ts'
import { isSmall } from '../framing/cuts.ts'
import { eventEnds } from '../framing/lines.ts'
import { type Outcome, runOne, whole } from '../subject/subject.ts'
import { describeItem, describeOutcome } from '../suites/describe.ts'
import type { Baseline, Check, Context, Finding } from './check.ts'
import { cutFinding, failuresAmong, findingAsItIs, findingWith, ruleOfBadEnd, ruleOfStream } from './findings.ts'

export const golden: Check = (context) =>
  context.suite.cases().map((each) => ({
    listed: each,
    async run() {
      const baseline = await context.baselineOf(each)
      if (!('standard' in baseline)) return baseline
      if (context.profile.output === 'own') return { skipped: "the output has a shape of the parser's own" }
      return { findings: alterations(each, baseline.outcome) }
    },
  }))

export async function runBaseline(context: Context, each: Case): Promise<Baseline> {
  const { subject, judge, profile } = context
  const missing = each.features?.find((feature) => !profile.features.includes(feature))
  if (missing)
    return { skipped: missing === 'bytes' ? 'the parser takes strings' : `the feature ${missing} is not judged` }

  const trial = whole(each.bytes)
  const outcome = await runOne(subject, trial)
  const badEnd = ruleOfBadEnd(trial, outcome)
  if (badEnd && profile.output === 'own') {
    const evidence = { trial, expected: ['a result'], received: describeOutcome(outcome) }
    return { findings: [findingWith(badEnd, evidence)] }
  }
  const standard = await judge.expect(each.bytes, [each.expected, ...(each.alternatives ?? [])])
  if (!standard)
    return {
      skipped: profile.jsonOnly
        ? 'the parser takes only JSON data'
        : 'the parser gives nothing to compare for this stream',
    }
  const fault = await standard.faultIn(outcome)
  if (fault) {
    const failure = { trial, standard, outcome, rule: fault.rule }
    return { findings: [findingAsItIs(await ruleOfStream(context, failure, each.rules[0] ?? ''), failure)] }
  }

  // For output of the parser's own shape golden gives no verdict, so these cuts are left for resplit to find.
  const cuts = profile.output === 'own' ? [] : betweenEvents(each)
  if (cuts.length > 0) {
    const [byEvent] = await failuresAmong(context, standard, [{ bytes: each.bytes, cuts }])
    if (byEvent) return { findings: [await cutFinding(context, byEvent)] }
  }
  return { standard, outcome }
}

function betweenEvents({ bytes, expected }: Case): number[] {
  const oneLargeEvent = !isSmall(bytes) && expected.events.length === 1
  return oneLargeEvent ? [] : eventEnds(bytes).filter((cut) => cut < bytes.length)
}

function alterations({ bytes }: Case, { altered }: Outcome): Finding[] {
  if (!altered) return []
  const [given, left] = altered
  const evidence = {
    trial: whole(bytes),
    condition: 'the caller keeps the event and looks at it again later',
    expected: [describeItem(given)],
    received: [describeItem(left)],
  }
  return [findingWith('sse.fresh-events', evidence)]
}
