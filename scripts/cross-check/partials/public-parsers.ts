import { inspect } from 'node:util'
import { parse as bestEffort, disableErrorLogging } from 'best-effort-json-parser'
import { parse as partialJson } from 'partial-json'
import { reportOn } from '../report.ts'
import { parsePartialJson } from '../sdks/ai.ts'

interface PublicParser {
  name: string
  path: string
  parse(text: string): unknown
  /** For each rule that it breaks: texts, each with what a plain call gives for it. */
  findings: Record<string, Record<string, string>>
}

const PARSERS: PublicParser[] = [
  {
    name: 'partial-json',
    path: 'partial-json',
    parse: partialJson,
    findings: {
      'final-value': { '{"a":[ ],"c":"x"}': '{ a: [] }' },
      'never-withdrawn': { '{"n":37': '{ n: 37 }', '{"n":37.': '{}' },
      prototypes: { '{"__proto__":{"k":1}}': '{} that inherits k' },
      malformed: { '{"n":[1,@,3],"k":2}': '{ n: [ 1 ] }' },
      'whole-numbers': { '[12': '[ 12 ]' },
    },
  },
  {
    name: 'best-effort-json-parser',
    path: 'best-effort-json-parser',
    parse: bestEffort,
    findings: {
      'whole-keys': { '{"nex': '{ nex: undefined }' },
      'no-throw': { '{"t":"caf\\u00': 'SyntaxError' },
      'never-withdrawn': { '{"id":"x",': "{ id: 'x' }", '{"id":"x","id': '{ id: undefined }' },
      'nothing-invented': { '[5e': "[ 5, 'e' ]" },
      numbers: { '[5e1,': "[ 5, 'e1' ]" },
      strings: { '[0e9,"a"': "[ 0, 'e9', 'a' ]" },
      prototypes: { '{"__proto__":{"k":1}': '{} that inherits k' },
      'whole-numbers': { '[12': '[ 12 ]' },
    },
  },
  {
    name: "the AI SDK's parsePartialJson",
    path: './scripts/cross-check/sdks/ai.ts',
    parse: async (text) => (await parsePartialJson(text)).value,
    findings: {
      'never-withdrawn': { '[': '[]', '[-': 'undefined' },
      numbers: { '{"mass":8E+3,': '{ mass: 8 }' },
      'whole-numbers': { '[12': '[ 12 ]' },
    },
  },
]

/** The suite must find exactly the listed faults, and each must show without the harness. */
export async function checkPublicParsers(): Promise<string[]> {
  disableErrorLogging()
  const problems: string[] = []
  for (const { name, path, parse, findings } of PARSERS) {
    const found = reportOn(path, 'golden,resplit,generated,liveness').causes.map(({ rule }) =>
      rule.replace('partial-json.', ''),
    )
    const listed = Object.keys(findings)
    if (found.toSorted().join() !== listed.toSorted().join())
      problems.push(`The suite finds [${found}] in ${name}, not [${listed}]`)
    for (const [text, wrong] of Object.values(findings).flatMap(Object.entries)) {
      const given = await plainCall(parse, text)
      if (given !== wrong) problems.push(`For ${text}, ${name} gives ${given}, not ${wrong}`)
    }
    console.log(`The suite finds ${found.length} broken rules in ${name}`)
  }
  return problems
}

async function plainCall(parse: PublicParser['parse'], text: string): Promise<string> {
  try {
    const value = await parse(text)
    const inherited = Object.keys(Object.getPrototypeOf(value ?? {}))
    return inspect(value) + (inherited.length > 0 ? ` that inherits ${inherited}` : '')
  } catch (error) {
    return (error as Error).name
  }
}
