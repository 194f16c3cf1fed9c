import { whole } from '../subject/subject.ts'
import { type Check, type Finding, forSoundCases } from './check.ts'
import { failuresAmong, streamFinding } from './findings.ts'

export const reframe: Check = (context) => {
  const { framing } = context.suite
  return forSoundCases(context, context.suite.cases().filter(framing.isReframed), async ({ bytes }, standard) => {
    const others = framing.reframe(bytes)
    const trials = others.map((other) => whole(other.bytes))
    const findings: Finding[] = []
    for (const failure of await failuresAmong(context, standard, trials)) {
      // The stream's own framing passes, so what the mismatch suggests of a dialect's rules is no cause.
      const rule = failure.symptom ? undefined : failure.rule
      findings.push(
        await streamFinding(context, { ...failure, rule }, others[trials.indexOf(failure.trial)]?.rule ?? ''),
      )
    }
    return { findings }
  })
}
