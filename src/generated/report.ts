// Generated from schemas/report.json by `npm run types`. Edit the schema instead.

/**
 * For `own`, the parser is only compared with itself and correctness is not judged.
 */
export type OutputKind = 'events' | 'strings' | 'payloads' | 'unified' | 'message' | 'snapshots' | 'own'
export type Level = 'MUST' | 'SHOULD'
export type CheckName = 'golden' | 'resplit' | 'reframe' | 'generated' | 'liveness' | 'throughput'
export type Status = 'passed' | 'failed' | 'warned' | 'skipped'

/**
 * What `--reporter json` prints. Later releases may add properties without changing `version`.
 */
export interface Report {
  /**
   * The version of this format.
   */
  version: 1
  parser: ParserInfo
  /**
   * In a run of several suites, what was found for each after the first.
   */
  furtherSuites?: ParserInfo[]
  seed: number
  /**
   * What the reader should know of how the run went.
   */
  notes: string[]
  summary: Summary
  causes: Cause[]
  results: Result[]
}
export interface ParserInfo {
  /**
   * As given on the command line.
   */
  name: string
  /**
   * Empty for a command.
   */
  export: string
  /**
   * How the parser is driven, in words.
   */
  shape: string
  suite: string
  output: OutputKind
  /**
   * The features that were judged.
   */
  features: string[]
}
/**
 * How many of the results have each status.
 */
export interface Summary {
  passed: number
  failed: number
  warned: number
  skipped: number
}
/**
 * One broken rule, however many cases it breaks, with the smallest example found.
 */
export interface Cause {
  rule: string
  level: Level
  status: 'failed' | 'warned'
  title: string
  cases: string[]
  example: Example
  hint?: string
  /**
   * A shell command that shows the failure again.
   */
  replay: string
}
export interface Example {
  id: string
  check: CheckName
  /**
   * The reads as they are shown: invisible bytes spelled out, long runs shortened.
   */
  reads: string[]
  /**
   * The exact reads, for streams of up to 4 KiB.
   */
  readsBase64?: string[]
  /**
   * In the suite `semantic`: the schema that the parser was given, as JSON text.
   */
  schema?: string
  /**
   * What else was going on, such as a second stream.
   */
  condition?: string
  expected: string[]
  received: string[]
}
/**
 * The verdict of one check on one case.
 */
export interface Result {
  id: string
  check: CheckName
  status: Status
  /**
   * The rules that were broken; each has an entry in `causes`.
   */
  rules?: string[]
  /**
   * Why it was skipped, or what was left out.
   */
  reason?: string
  measurement?: Measurement
}
export interface Measurement {
  megabytesPerSecond: number
  /**
   * The parser's speed over the reference parser's, in the same run.
   */
  ratioToReference: number
  /**
   * Time grows as size to this power: 1 is linear, 2 quadratic.
   */
  growthExponent?: number
  /**
   * How much more memory the parser holds on to over a stream of 2 MiB.
   */
  retainedBytes?: number
}
