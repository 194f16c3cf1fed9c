import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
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
  return committedIds(suite).map(readCase)
}

export function committedIds(suite: string): string[] {
  return idsUnder(suite).sort()
}

// Node's own recursive listing asks the file system about each file again.
function idsUnder(folder: string): string[] {
  return readdirSync(pathOf(folder), { withFileTypes: true }).flatMap((entry) => {
    const id = `${folder}/${entry.name}`
    return entry.isDirectory() ? idsUnder(id) : id.endsWith('.sse') ? id.slice(0, -'.sse'.length) : []
  })
}

export function readCase(id: string): Case {
  return { id, ...readCaseFile(id), bytes: new Uint8Array(readFileSync(pathOf(`${id}.sse`))) }
}

export function readCaseFile(id: string): CaseFile {
  return JSON.parse(readFileSync(pathOf(`${id}.json`), 'utf8')) as CaseFile
}

function pathOf(id: string): string {
  return join(packageRoot, 'fixtures', id)
}

export function acceptedBy<Expected extends Expectation>({ expected, alternatives = [] }: Case<Expected>): Expected[] {
  return [expected, ...alternatives]
}
