import { everyCut, isSmall } from '../framing/cuts.ts'
import { eventEnds } from '../framing/lines.ts'
import { type Delay, endedBadly, type Trial } from '../subject/subject.ts'
import { describeItem, describeOutcome, orNothing } from '../suites/describe.ts'
import { type Check, type Finding, forSoundCases } from './check.ts'

const CR = 0x0d

export const liveness: Check = (context) => {
  const cases = context.suite.cases().filter((each) => isSmall(each.bytes) && each.expected.events.length > 0)
  return forSoundCases(context, cases, async ({ bytes }) => {
    // Waiting after a CR is the lesser fault, and must not hide the other.
    const trials = upToEachEvent(bytes).sort((a, b) => Number(endsInCr(a)) - Number(endsInCr(b)))
    const delay = await context.subject.findDelay(trials, context.profile.constantItems)
    return { findings: delay ? [findingOf(delay)] : [] }
  })
}

/** The stream up to the end of each event: in one read, with the last byte apart, and byte by byte. */
function upToEachEvent(stream: Uint8Array): Trial[] {
  return eventEnds(stream).flatMap((end) => {
    const bytes = stream.slice(0, end)
    return [[], [end - 1], everyCut(bytes)].map((cuts) => ({ bytes, cuts }))
  })
}

function endsInCr({ bytes }: Trial): boolean {
  return bytes.at(-1) === CR
}

function findingOf({ trial, due, whileOpen, onClock }: Delay): Finding {
  const lateRule = endsInCr(trial) ? 'sse.prompt-after-cr' : 'sse.prompt-dispatch'
  const evidence = {
    trial,
    condition: `the stream stays open after the last read${onClock ? '; a timer was still running, so this rests on a clock' : ''}`,
    expected: orNothing(due.map(describeItem)),
    received: describeOutcome(whileOpen),
  }
  return {
    rule: endedBadly(whileOpen) ? 'sse.finishes' : lateRule,
    size: trial.bytes.length + trial.cuts.length,
    onClock,
    explain: async () => evidence,
  }
}
