import { isSmall } from '../framing/cuts.ts'
import { reframe as otherFramings } from '../framing/reframings.ts'
import { whole } from '../subject/subject.ts'
import { type Check, type Finding, forSoundCases } from './check.ts'
import { failuresAmong, streamFinding } from './findings.ts'

export const reframe: Check = (context) => {
  // A framing that adds comments changes what a case about comments should give.
  const cases = context.suite.cases().filter((each) => isSmall(each.bytes) && !each.expected.comments)
  return forSoundCases(context, cases, async ({ bytes }, standard) => {
    const framings = otherFramings(bytes)
    const findings: Finding[] = []
    for (const failure of await failuresAmong(
      context,
      standard,
      framings.map((framing) => whole(framing.bytes)),
    )) {
      const rule = framings.find((framing) => framing.bytes === failure.trial.bytes)?.rule ?? ''
      findings.push(await streamFinding(context, failure, rule))
    }
    return { findings }
  })
}
