import type { Case } from '../../src/corpus/cases.ts'
import type { Expectation, Feature } from '../../src/generated/case.ts'
import type { Example, OutputKind } from '../../src/generated/report.ts'
import type { Load, Outcome, Subject } from '../subject/subject.ts'

/** Anything that has an id in a report. */
export type Listed = Pick<Case, 'id' | 'title' | 'rules' | 'bugReport'>

/** What probe streams showed of a parser's output. */
export interface Profile {
  output: OutputKind
  features: Feature[]
  /** It gives events with their data parsed, and has no use for data that is not JSON. */
  jsonOnly: boolean
  /** It labels later events with the last id, as the standard does. */
  carriesIds: boolean
  /** The delay that it reports when the stream sets none. */
  defaultRetry: string | undefined
  /** How many items it gives for a stream as such, beyond those for its events. */
  constantItems: number
}

/** What one stream should give. */
export interface Standard {
  /** Undefined for a right outcome. `rule` is set where the kind of mismatch suggests one. */
  faultIn(outcome: Outcome): Promise<{ rule?: string } | undefined>
  /** Expected and received as lines to show. */
  contrast(outcome: Outcome): Pick<Example, 'expected' | 'received'>
}

/** Knows what one parser should give, so that the checks need to know no format. */
export interface Judge {
  /** The standard for a stream whose meaning is known. Undefined if the parser cannot be judged on it. */
  expect(bytes: Uint8Array, accepted: Expectation[]): Promise<Standard | undefined>
  /** The same for a stream that the harness derived from another, and whose meaning must be worked out. */
  derive(bytes: Uint8Array): Promise<Standard | undefined>
  /** The rule behind a stream that the parser gets wrong in one read, if it can be told. */
  blame(bytes: Uint8Array): Promise<string | undefined>
}

export interface KnownStream {
  bytes: Uint8Array
  expected: Expectation
}

export interface StreamGenerator extends Listed {
  draw(seed: number, count: number): Promise<KnownStream[]>
}

export interface Workload extends Listed {
  load: Omit<Load, 'times'>
  /** Samples grow no larger than this. */
  mostBytes: number
  /** What is watched besides speed. */
  watches?: 'growth' | 'memory'
  /** What a parser gives for `times` units. */
  yields(times: number): { events: number; dataLength: number }
}

export interface Advice {
  /** The fault, as a failure's first line puts it. */
  title: string
  /** The usual fix, if this example supports it. */
  hint?: (example: Example) => string | undefined
  /** Rules whose breaking would explain this one. If one of them is broken, the two are reported as one cause. */
  partOf?: string[]
}

export interface Suite {
  name: string
  /** Those that `--features` may name. */
  features: Feature[]
  cases(): Case[]
  generators: StreamGenerator[]
  workloads: Workload[]
  advice: Record<string, Advice>
  /** Tries harmless streams. Gives the outcome of the first if the subject does not parse this format. */
  recognise(subject: Subject): Promise<Profile | Outcome>
  createJudge(subject: Subject, profile: Profile): Judge
}
