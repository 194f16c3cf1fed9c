import { toBaml } from '../../scripts/cross-check/partials/baml-source.ts'
import { streamParser } from './shared/baml.ts'

/** An app compiles its schema once, and not for each piece. */
const parsers = new Map<string, ReturnType<typeof streamParser>>()

export default function parse(textSoFar: string, schema: Record<string, unknown>): unknown {
  const key = JSON.stringify(schema)
  let parser = parsers.get(key)
  if (!parser) {
    const { declarations, type } = toBaml(schema)
    parser = streamParser(declarations, type)
    parsers.set(key, parser)
  }
  return parser(textSoFar)
}
