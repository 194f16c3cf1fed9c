import fc from 'fast-check'
import { COLON, everyCut, type Place, placeOf } from './places.ts'

interface AimedCut {
  aim: Place | 'colon' | 'anywhere'
  pick: number
  emptyRead: boolean
}

/** Cuts described by where they aim, so that one plan fits any stream. */
export type CutPlan = AimedCut[]

const MOST_CUTS = 8
/** One plan alone often has very few cuts. */
const PLANS_PER_SPLIT = 4

const aimedCut: fc.Arbitrary<AimedCut> = fc.record({
  aim: fc.constantFrom('character', 'character', 'crlf', 'crlf', 'boundary', 'bom', 'colon', 'anywhere', 'anywhere'),
  pick: fc.noBias(fc.nat(0xffff)),
  emptyRead: fc.constantFrom(false, false, false, false, true),
})

/** The plans depend on the seed alone, so a case meets the same cuts whichever other cases run. */
export function drawCutPlans(seed: number, count: number): CutPlan[] {
  return fc.sample(fc.array(aimedCut, { minLength: 2, maxLength: MOST_CUTS }), { seed, numRuns: count })
}

export function randomCuts(bytes: Uint8Array, seed: number): number[] {
  return applyCutPlans(bytes, [drawCutPlans(seed, PLANS_PER_SPLIT).flat()]).flat()
}

/** Ascending offsets, aimed at the places where parsers break. A repeated one makes an empty read. */
export function arbitraryCuts(bytes: Uint8Array): fc.Arbitrary<number[]> {
  return fc.array(aimedCut, { maxLength: MOST_CUTS }).map((plan) => applyCutPlans(bytes, [plan]).flat())
}

export function applyCutPlans(bytes: Uint8Array, plans: CutPlan[]): number[][] {
  const anywhere = everyCut(bytes)
  if (anywhere.length === 0) return []
  const targets: Partial<Record<AimedCut['aim'], number[]>> = {}
  for (const cut of anywhere) {
    const aim = bytes[cut - 1] === COLON ? 'colon' : placeOf(bytes, cut)
    targets[aim] ??= []
    targets[aim].push(cut)
  }
  return plans.map((plan) => {
    const cuts: number[] = []
    for (const { aim, pick, emptyRead } of plan) {
      const offsets = targets[aim] ?? anywhere
      const cut = offsets[pick % offsets.length] ?? 0
      if (!cuts.includes(cut)) cuts.push(cut)
      if (emptyRead) cuts.push(cut)
    }
    return cuts.sort((a, b) => a - b)
  })
}
