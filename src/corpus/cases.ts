import { readdirSync, readFileSync } from 'node:fs'
import { join, sep } from 'node:path'
import type { CaseFile } from '../generated/case.ts'
import { packageRoot } from './package-root.ts'

export interface Case extends CaseFile {
  /** The path under fixtures/ without the extension. It never changes. */
  readonly id: string
  readonly bytes: Uint8Array
}

/** The committed cases of a suite, sorted by id. */
export function readCases(suite: string): Case[] {
  const fixtures = join(packageRoot, 'fixtures')
  return readdirSync(join(fixtures, suite), { recursive: true, encoding: 'utf8' })
    .filter((file) => file.endsWith('.sse'))
    .map((file) => `${suite}/${file.slice(0, -'.sse'.length).replaceAll(sep, '/')}`)
    .sort()
    .map((id) => ({
      id,
      ...(JSON.parse(readFileSync(join(fixtures, `${id}.json`), 'utf8')) as CaseFile),
      bytes: new Uint8Array(readFileSync(join(fixtures, `${id}.sse`))),
    }))
}
