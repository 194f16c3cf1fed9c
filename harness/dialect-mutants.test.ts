import { describe, test } from 'vitest'
import { readRules } from '../src/corpus/rules.ts'
import { CLOCK_FREE, judge, scratch } from './testing/command.ts'
import { dialectMutants, soundParsers } from './testing/dialect-mutants/index.ts'

const { write } = scratch()

/** The one check that shows a fault, since all six on each mutant would take minutes. */
function checkFor([rule]) {
  if (rule.endsWith('-across-reads')) return 'golden,resplit'
  return rule.includes('.prompt-') ? 'liveness' : 'golden'
}

describe.concurrent('a sound parser is recognised with no flag, and passes', () => {
  test.for(soundParsers)('$name', async ({ name, suite, output, features }, { expect }) => {
    const report = await judge(`harness/testing/dialect-parsers/${name}.js`, CLOCK_FREE)
    expect(report.parser).toMatchObject({ suite, output, features: [...features.split(','), 'bytes'] })
    expect(report).toMatchObject({ code: 0, rules: [] })
    const passed = report.results.filter(({ status }) => status === 'passed').map(({ check }) => check)
    expect([...new Set(passed)].join()).toBe(CLOCK_FREE[1])
  })
})

describe.concurrent('a parser with one fault is reported under its rule:', () => {
  test.for(dialectMutants.map((mutant, index) => ({ ...mutant, index })))(
    '$name $fault',
    async ({ suite, features, rules, source, index }, { expect }) => {
      const flags = ['--suite', suite, '--features', features, '--check', checkFor(rules)]
      const report = await judge(write(`mutant-${index}.mjs`, source), flags)
      expect(report.rules).toEqual(rules)
      expect(report.code).toBe(readRules(suite).get(rules[0]).level === 'MUST' ? 1 : 0)
      for (const { example } of report.causes) expect(example.received).not.toEqual(example.expected)
    },
  )
})
