import { execFileSync } from 'node:child_process'
import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { Ajv2020 } from 'ajv/dist/2020.js'
import { describe, expect, test } from 'vitest'
import { dialectNames } from '../dialects/names.ts'
import { readCases } from './cases.ts'
import { largeSseCases } from './large-sse-cases.ts'
import { packageRoot } from './package-root.ts'
import { readRules } from './rules.ts'

const ajv = new Ajv2020({ allowUnionTypes: true })
const validate = ajv.compile(JSON.parse(readFileSync(join(packageRoot, 'schemas/case.json'), 'utf8')))
const suites = ['sse', ...dialectNames, 'partial-json', 'semantic', 'http']
const committed = suites.flatMap((suite) => readCases(suite))

describe.for(suites)('the suite %s', (suite) => {
  const rules = readRules(suite)
  const cases = [...readCases(suite), ...(suite === 'sse' ? largeSseCases() : [])]

  test('has each case fit the schema and name only rules that exist', () => {
    for (const { id, bytes: _, ...file } of cases) {
      expect(validate(file), `${id}: ${ajv.errorsText(validate.errors)}`).toBe(true)
      expect(
        file.rules.filter((rule) => !rules.has(rule)),
        id,
      ).toEqual([])
      expect(id).toMatch(new RegExp(`^${suite}/[a-z0-9-]+/[a-z0-9-]+$`))
    }
  })

  test('has no two cases with the same bytes or title', () => {
    expect(
      new Set(
        cases.map(
          ({ bytes, schema, exchange }) => Buffer.from(bytes).toString('latin1') + JSON.stringify([schema, exchange]),
        ),
      ).size,
    ).toBe(cases.length)
    expect(new Set(cases.map(({ title }) => title)).size).toBe(cases.length)
  })
})

describe.for(dialectNames)('the dialect %s', (dialect) => {
  const cases = readCases(dialect)

  test('says where each case comes from', () => {
    const unsourced = cases.filter(({ origin, bugReport }) => !origin || (origin === 'bug-report' && !bugReport))
    expect(unsourced.map(({ id }) => id)).toEqual([])
  })

  test('has a case and a headline for each rule on reading', () => {
    const used = new Set(cases.flatMap(({ rules }) => rules))
    // These two are about writing, and validate checks them.
    const onReading = [...readRules(dialect).values()].filter(
      ({ id }) => id.startsWith(`${dialect}.`) && !/\.(order|conventions)$/.test(id),
    )
    expect(onReading.filter(({ id, fault }) => !used.has(id) || !fault).map(({ id }) => id)).toEqual([])
  })
})

describe('the corpus', () => {
  test('has a schema that refuses a misspelt or missing key', () => {
    const { id: _id, bytes: _bytes, ...file } = committed[0]
    expect(validate({ ...file, feature: ['id'] })).toBe(false)
    expect(validate({ ...file, expected: { events: [{ data: 'a' }] } })).toBe(false)
  })

  test('has nothing but pairs of a stream and its description', () => {
    const files = readdirSync(join(packageRoot, 'fixtures'), { recursive: true, withFileTypes: true }).filter((each) =>
      each.isFile(),
    )
    expect(files).toHaveLength(2 * committed.length)
  })

  test('is safe from git, which would otherwise convert line endings', () => {
    const attribute = execFileSync('git', ['check-attr', 'text', 'fixtures/sse/line-endings/crlf.sse'], {
      cwd: packageRoot,
    })
    expect(attribute.toString()).toMatch(/text: unset/)
  })
})
