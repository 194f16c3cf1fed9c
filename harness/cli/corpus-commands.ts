import type { Case } from '../../src/corpus/cases.ts'
import type { Rule } from '../../src/corpus/rules.ts'
import type { Expectation } from '../../src/generated/case.ts'
import { printable, visibleBytes } from '../reporters/visible.ts'
import { filterListed } from '../run/filter.ts'
import { scopeOf } from '../run/scope.ts'
import { describeEvent, orNothing } from '../suites/describe.ts'
import { describeMeaning } from '../suites/dialect/describe.ts'
import { listingOf, loadSuite, suiteNames } from '../suites/index.ts'
import type { Listed } from '../suites/suite.ts'
import { UsageError } from '../usage-error.ts'

const MOST_BYTES = { events: 400, message: 4000 }
const MOST_EVENTS = 8
const MOST_COLUMNS = 120

export async function list(suites: string[], filters: string[]): Promise<void> {
  const loaded = await Promise.all(scopeOf({ suites, filters, features: undefined }).names.map(loadSuite))
  print(table(filterListed(loaded.flatMap(listingOf), filters)))
}

export async function show(wanted: string): Promise<void> {
  // A fixture's path, as a shell completes it, names its case too.
  const id = wanted.replace(/^(.*\/)?fixtures\//, '').replace(/\.(sse|json)$/, '')
  const suites = await Promise.all(suiteNames.map(loadSuite))
  // A rule of framing has the level that it has in the case's own suite, or else in sse.
  const home = suites.filter(({ name }) => id.startsWith(`${name}/`))
  const rules = new Map([...suites.toReversed(), ...home].flatMap((suite) => [...suite.rules()]))
  const listing = suites.flatMap(listingOf)
  const rule = rules.get(id)
  const found = listing.find((each) => each.id === id)

  if (rule) print([...ruleLines(rule), '', ...table(listing.filter((each) => each.rules.includes(id)))])
  else if (found) {
    const details = isCase(found) ? caseLines(found) : ['Its streams are built at run time.']
    const ruleTexts = found.rules.flatMap((each) => rules.get(each) ?? []).flatMap((each) => ['', ...ruleLines(each)])
    print([`${found.id}: ${found.title}`, '', ...details, ...ruleTexts])
  } else {
    const near = listing.find((each) => each.id.endsWith(`/${id.split('/').at(-1)}`))
    throw new UsageError(
      `There is no case or rule "${wanted}"; ${near ? `did you mean ${near.id}?` : '"sse-conformance list" shows the cases.'}`,
    )
  }
}

function isCase(listed: Listed): listed is Case {
  return 'expected' in listed
}

function table(listing: Listed[]): string[] {
  const width = Math.max(...listing.map(({ id }) => id.length))
  return listing.map(({ id, title }) => `${id.padEnd(width)}  ${title}`)
}

function caseLines({ bytes, expected, alternatives = [], features = [], origin, bugReport }: Case): string[] {
  return [
    ...rows(
      'bytes',
      visibleBytes(bytes, MOST_BYTES['events' in expected ? 'events' : 'message']).split(/(?<=␊|␍(?!␊))/),
    ),
    ...rows('expected', expectationLines(expected)),
    ...alternatives.flatMap((alternative) => rows('or', expectationLines(alternative))),
    ...rows('or', expected.mayThrow ? ['an error'] : []),
    ...rows('needs', features.length > 0 ? [features.join(', ')] : []),
    ...rows('follows', origin ? [`a ${origin.replace('-', ' ')}`] : []),
    ...rows('reported', bugReport ? [bugReport] : []),
  ]
}

function expectationLines(expected: Expectation): string[] {
  if (!('events' in expected)) return describeMeaning(expected)
  const { events, retry, comments = [] } = expected
  const lines = events.slice(0, MOST_EVENTS).map((event) => describeEvent(event))
  return orNothing([
    ...lines.map((line) => (line.length > MOST_COLUMNS ? `${line.slice(0, MOST_COLUMNS)}…` : line)),
    ...(events.length > MOST_EVENTS ? [`…${events.length - MOST_EVENTS} more…`] : []),
    ...(retry === undefined ? [] : [`retry ${retry ?? 'not set'}`]),
    ...comments.map(({ text, afterEvents }) => `comment ${JSON.stringify(text)} after ${afterEvents} of the events`),
  ])
}

function ruleLines({ id, level, text, source }: Rule): string[] {
  const wrapped = text.match(/\S.{0,99}(?= |$)/g) ?? []
  return [`${level} ${id}`, ...[...wrapped, source.url].map((line) => `  ${line}`)]
}

function rows(label: string, lines: string[]): string[] {
  return lines.map((line, index) => (index === 0 ? label : '').padEnd(10) + line)
}

function print(lines: string[]): void {
  process.stdout.write(`${lines.map(printable).join('\n')}\n`)
}
