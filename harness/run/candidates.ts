import type { ExportInfo } from '../host/protocol.ts'
import type { ParserModule } from '../subject/parser-module.ts'
import { UsageError } from '../usage-error.ts'

const LIKELY_WORDS = [/pars|decod/i, /sse|event/i, /stream|read|iter/i]
const MOST_NAMES_SHOWN = 10

/** An export's name as its author knows it, without the `default` that CommonJS interop puts in front. */
export function nameOf(path: string[]): string {
  const start = path.findIndex((part) => part !== 'default')
  return start === -1 ? 'default' : path.slice(start).join('.')
}

/** The exports that may be the parser for a suite, the likeliest first. */
export function candidatesIn({ name, info }: ParserModule, suite: string, chosen: string | undefined): ExportInfo[] {
  const byName = new Map<string, ExportInfo>()
  for (const each of info.exports) if (!byName.has(nameOf(each.path))) byName.set(nameOf(each.path), each)

  if (chosen !== undefined) {
    const found = byName.get(chosen) ?? byName.get(chosen === 'default' ? suite : `${chosen}.${suite}`)
    if (found) return [found]
    const names = [...byName.keys()].slice(0, MOST_NAMES_SHOWN).join(', ') || 'no function'
    throw new UsageError(`${name} has no function or class named "${chosen}"; it exports ${names}.`)
  }
  const forSuite = info.exports.find(({ path }) => path[0] === 'default' && nameOf(path) === suite)
  return forSuite ? [forSuite] : [...byName.values()].sort((a, b) => likelihood(b) - likelihood(a))
}

/** Whether the user can have meant no other export. */
export function isIntended(candidate: ExportInfo, candidates: ExportInfo[]): boolean {
  return candidates.length === 1 || nameOf(candidate.path) === 'default'
}

function likelihood({ path }: ExportInfo): number {
  const name = nameOf(path)
  if (name === 'default') return 100
  return LIKELY_WORDS.filter((words) => words.test(name)).length - (name.includes('.') ? 10 : 0)
}
