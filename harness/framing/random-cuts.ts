import fc from 'fast-check'
import { COLON, everyCut, type Place, placeOf } from './cuts.ts'

interface AimedCut {
  aim: Place | 'colon' | 'anywhere'
  pick: number
  emptyRead: boolean
}

/** Cuts described by where they aim, so that one plan fits any stream. */
export type CutPlan = AimedCut[]

const MOST_CUTS = 8

const aimedCut: fc.Arbitrary<AimedCut> = fc.record({
  aim: fc.constantFrom('character', 'character', 'crlf', 'crlf', 'boundary', 'bom', 'colon', 'anywhere', 'anywhere'),
  pick: fc.noBias(fc.nat(0xffff)),
  emptyRead: fc.constantFrom(false, false, false, false, true),
})

/** The plans depend on the seed alone, so a case meets the same cuts whichever other cases run. */
export function drawCutPlans(seed: number, count: number): CutPlan[] {
  return fc.sample(fc.array(aimedCut, { minLength: 2, maxLength: MOST_CUTS }), { seed, numRuns: count })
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
