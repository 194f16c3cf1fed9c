import type { SnapshotsExpectation } from '../../../src/generated/case.ts'
import { fieldsOf } from '../../../src/json.ts'
import { type Breach, type Delivery, endsOf, inPieces } from '../json/delivery.ts'
import { type Habits, type Step, spell } from '../json/steps.ts'
import { differenceIn, isBlank, isNothing, overshootIn } from './compare.ts'

/** A text in pieces, with the snapshot that is expected after each. */
export interface Script extends SnapshotsExpectation {
  schema: object
  pieces: string[]
  /** The main one first. */
  rules: string[]
}

interface Mismatch {
  expected: string
  wanted: unknown
  given: unknown
  key?: string | undefined
}

/** The rule whose plainest case shows each symptom, if the fault is the parser's way with that kind of value. */
const PLAIN_RULES: Record<string, string> = {
  'an empty container comes early': 'semantic.nullable-lists',
  'a string comes late': 'semantic.growing-strings',
  'an object comes late': 'semantic.nullable-fields',
  'a list comes late': 'semantic.lists',
  'a state is wrong': 'semantic.with-state',
}

/**
 * After each of the script's pieces the snapshot must be exactly the expected one. Anywhere else it must lie between
 * its two neighbours, since the documented meaning leaves room there.
 */
export function deliveryOf(script: Script, { rereads }: Habits): Delivery {
  const { pieces, snapshots, final, rules } = script
  const text = pieces.join('')
  const ends = endsOf(pieces)
  // In prose, a parser may not yet know whether a bracket starts the document.
  const opens = rules.includes('semantic.surrounding-text')
    ? (ends[snapshots.findIndex((each) => each !== null)] ?? 0)
    : text.search(/\S/) + 1

  function mismatchAt({ at, value, settled }: Step): Mismatch | undefined {
    const index = ends.findIndex((end) => end >= at)
    const next = snapshots[index]
    if (at < opens && isBlank(value)) return undefined
    const isLast = final !== undefined && !differenceIn(next, snapshots.at(-1))
    if (isLast && !differenceIn(value, final)) return undefined
    const isExact = settled && ends[index] === at
    const excess = isExact ? differenceIn(value, next) : overshootIn(value, next)
    const words = isNothing(next) ? 'no value' : `${isExact ? '' : 'at most '}${spell(next)}`
    if (excess) return { expected: words, given: excess.smaller, wanted: excess.larger, key: excess.key }
    const lack = settled ? overshootIn(snapshots[index - 1], value) : undefined
    return (
      lack && {
        expected: `at least ${spell(snapshots[index - 1])}`,
        wanted: lack.smaller,
        given: lack.larger,
        key: lack.key,
      }
    )
  }

  function breachAt(step: Step): Breach | undefined {
    const [main = '', ...others] = rules
    if (step.changedPrototype) return { rule: 'semantic.prototypes', step, expected: 'no change to a prototype' }
    if (step.threw) {
      if ((rereads && step.at < opens) || (step.closed && final === undefined)) return undefined
      const rule = step.at < opens ? main : 'semantic.no-throw'
      return {
        rule,
        step,
        expected: 'a snapshot, or no value',
        symptom: step.threw.replace(/\d+|"[^"]*"/g, ''),
        within: [],
      }
    }
    const mismatch = mismatchAt(step)
    if (!mismatch) return undefined
    const { expected, given } = mismatch
    if (typeof given === 'number' && isOnTheWay(given, text, step.at)) {
      return { rule: 'semantic.whole-numbers', step, expected }
    }
    const symptom = symptomOf(mismatch)
    const plain = symptom === 'a string is wrong' ? 'semantic.escapes' : PLAIN_RULES[symptom]
    return { rule: main, step, expected, symptom, within: [...others, plain ?? main].filter((rule) => rule !== main) }
  }

  function breachesIn(steps: Step[]): Breach[] {
    for (const step of steps) {
      const breach = breachAt(step)
      if (breach) return [breach]
    }
    return []
  }

  return inPieces(
    { text, bytes: new TextEncoder().encode(text), schema: JSON.stringify(script.schema), breachesIn },
    pieces,
  )
}

/** Whether a number is made of the digits in which the text ends. */
function isOnTheWay(number: number, text: string, at: number): boolean {
  const digits = /[-+.\deE]*$/.exec(text.slice(0, at))?.[0] ?? ''
  return number === Number.parseFloat(digits)
}

function symptomOf({ wanted, given, key }: Mismatch): string {
  const isWrapped = (value: unknown): boolean => typeof fieldsOf(value).state === 'string'
  if (key === 'state' || (isWrapped(wanted) !== isWrapped(given) && !isNothing(wanted))) return 'a state is wrong'
  if (isNothing(wanted))
    return `${['[]', '{}'].includes(spell(given)) ? 'an empty container' : kindOf(given)} comes early`
  const isLate = isNothing(given) || !overshootIn(given, wanted)
  return `${kindOf(wanted)} ${isLate ? 'comes late' : 'is wrong'}`
}

function kindOf(value: unknown): string {
  return Array.isArray(value) ? 'a list' : typeof value === 'object' ? 'an object' : `a ${typeof value}`
}
