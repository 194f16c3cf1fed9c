import { readFileSync } from 'node:fs'
import { committedIds, readCaseFile } from '../../src/corpus/cases.ts'
import type { SuiteName } from '../../src/corpus/suites.ts'
import { printable } from '../reporters/visible.ts'
import { filterListed } from '../run/filter.ts'
import { scopeOf } from '../run/scope.ts'

interface Titled {
  id: string
  title: string
}

/** The cases that code makes. The build lists them, since loading that code would double the time of `list`. */
const BUILT_CASES = new URL('./built-cases.json', import.meta.url)

export function list(suites: string[], filters: string[]): void {
  const built = JSON.parse(readFileSync(BUILT_CASES, 'utf8')) as Record<SuiteName, Titled[]>
  const listing = scopeOf({ suites, filters, features: undefined }).names.flatMap((name) => [
    ...committedIds(name).map((id) => ({ id, title: readCaseFile(id).title })),
    ...built[name],
  ])
  process.stdout.write(`${titleLines(filterListed(listing, filters)).map(printable).join('\n')}\n`)
}

export function titleLines(listing: Titled[]): string[] {
  const width = Math.max(...listing.map(({ id }) => id.length))
  return listing.map(({ id, title }) => `${id.padEnd(width)}  ${title}`)
}
