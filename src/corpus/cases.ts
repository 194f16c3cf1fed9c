import { readdirSync, readFileSync } from 'node:fs'
import { join, sep } from 'node:path'
import type { DialectName } from '../dialects/names.ts'
import type {
  CaseFile,
  DocumentExpectation,
  EventsExpectation,
  Exchange,
  Expectation,
  MessageExpectation,
  SnapshotsExpectation,
  VisitExpectation,
} from '../generated/case.ts'
import { packageRoot } from './package-root.ts'

export interface Case<Expected extends Expectation = Expectation> extends CaseFile {
  /** The path under fixtures/ without the extension. It never changes. */
  readonly id: string
  readonly bytes: Uint8Array
  expected: Expected
  alternatives?: Expected[]
}

/** A stream with the meaning that it was written from. */
export interface KnownStream<Expected extends Expectation = Expectation> {
  bytes: Uint8Array
  expected: Expected
}

export type SseCase = Case<EventsExpectation>
export type DialectCase = Case<MessageExpectation>
export type HttpCase = Case<VisitExpectation> & { exchange: Exchange }

/** The committed cases of a suite, sorted by id. */
export function readCases(suite: 'sse'): SseCase[]
export function readCases(suite: DialectName): DialectCase[]
export function readCases(suite: 'partial-json'): Case<DocumentExpectation>[]
export function readCases(suite: 'semantic'): Case<SnapshotsExpectation>[]
export function readCases(suite: 'http'): HttpCase[]
export function readCases(suite: string): Case[]
export function readCases(suite: string): Case[] {
  return readdirSync(join(packageRoot, 'fixtures', suite), { recursive: true, encoding: 'utf8' })
    .filter((file) => file.endsWith('.sse'))
    .map((file) => `${suite}/${file.slice(0, -'.sse'.length).replaceAll(sep, '/')}`)
    .sort()
    .map(readCase)
}

export function readCase(id: string): Case {
  const path = join(packageRoot, 'fixtures', id)
  return {
    id,
    ...(JSON.parse(readFileSync(`${path}.json`, 'utf8')) as CaseFile),
    bytes: new Uint8Array(readFileSync(`${path}.sse`)),
  }
}

export function acceptedBy<Expected extends Expectation>({ expected, alternatives = [] }: Case<Expected>): Expected[] {
  return [expected, ...alternatives]
}
