import { type Case, readCases } from '../../../src/corpus/cases.ts'
import { largeSseCases } from '../../../src/corpus/large-sse-cases.ts'
import { createSelfJudge } from '../own-shape.ts'
import type { Suite } from '../suite.ts'
import { advice } from './advice.ts'
import { generators } from './generators.ts'
import { createSseJudge } from './judge.ts'
import { recognise } from './probes.ts'
import { workloads } from './workloads.ts'

let cases: Case[] | undefined

export const sseSuite: Suite = {
  name: 'sse',
  features: ['data', 'event', 'id', 'retry', 'comments'],
  cases() {
    cases ??= [...readCases('sse'), ...largeSseCases()]
    return cases
  },
  generators,
  workloads,
  advice,
  recognise,
  createJudge: (subject, profile) =>
    profile.output === 'own' ? createSelfJudge(subject) : createSseJudge(subject, profile),
}
