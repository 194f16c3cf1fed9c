import { type Rule, readRules } from '../../src/corpus/rules.ts'
import type { Result, RuleInfo } from '../../src/generated/report.ts'
import { suiteOf } from '../report.ts'
import type { Listed, Suite } from '../suites/suite.ts'

const gateRules = readRules('gate')

export function ruleIn(suite: Suite, id: string): Rule | undefined {
  return suite.rules().get(id) ?? gateRules.get(id)
}

/** The rules of a suite that these cases exercise or broke, in the order of the spec. */
export function rulesMet(suite: Suite, cases: Listed[], results: Result[]): RuleInfo[] {
  const own = results.filter(({ id }) => suiteOf(id) === suite.name)
  const judged = new Set(own.filter(({ status }) => status !== 'skipped').map(({ id }) => id))
  const broken = new Set(own.flatMap(({ rules = [] }) => rules))
  const ofSuite = cases.filter(({ id }) => suiteOf(id) === suite.name)
  return [...suite.rules().values(), ...gateRules.values()].flatMap(({ id, level, text, source }) => {
    const exercising = ofSuite.filter(({ rules }) => rules.includes(id))
    if (exercising.length === 0 && !broken.has(id)) return []
    return {
      suite: suite.name,
      id,
      level,
      text,
      source,
      judged: exercising.filter((each) => judged.has(each.id)).length,
    }
  })
}
