import { applyCutPlans, drawCutPlans } from '../framing/random-cuts.ts'
import { whole } from '../subject/subject.ts'
import { type Check, missingFeature } from './check.ts'
import { cutFinding, failuresAmong, streamFinding } from './findings.ts'

const STREAMS = 40
const SPLITS_PER_STREAM = 3

export const generated: Check = (context) =>
  context.suite.generators.map((generator) => ({
    listed: generator,
    async run() {
      if (context.profile.output === 'own') return { skipped: "the output has a shape of the parser's own" }
      if (context.profile.jsonOnly) return { skipped: 'the parser takes only JSON data' }
      const missing = missingFeature(context, generator)
      if (missing) return missing
      const plans = drawCutPlans(context.seed, STREAMS * SPLITS_PER_STREAM)
      for (const { bytes, expected } of await generator.draw(context.seed, STREAMS)) {
        const standard = await context.judge.expect(bytes, [expected])
        if (!standard) continue
        const splits = applyCutPlans(bytes, plans.splice(0, SPLITS_PER_STREAM)).map((cuts) => ({ bytes, cuts }))
        const [failure] = await failuresAmong(context, standard, [whole(bytes), ...splits])
        if (!failure) continue
        if (failure.trial.cuts.length > 0) return { findings: [await cutFinding(context, failure)] }
        // A random stream may exercise any rule, so a case with the same symptom names the cause better.
        const anyRule = [...context.suite.rules().keys()]
        return { findings: [await streamFinding(context, failure, generator.rules[0] ?? '', anyRule)] }
      }
      return { findings: [] }
    },
  }))
