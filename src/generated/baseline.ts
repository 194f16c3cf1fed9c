// Generated from schemas/baseline.json by `npm run types`. Edit the schema instead.

/**
 * The known failures of one parser, as `--update-baseline` writes them.
 */
export interface BaselineFile {
  $schema?: string
  /**
   * The version of this format.
   */
  version: 1
  /**
   * The features that were judged in each suite; none if correctness was not. A parser that loses one fails.
   */
  judged?: {
    [k: string]: string[]
  }
  known: KnownFailure[]
}
export interface KnownFailure {
  /**
   * An id, or a glob as for `--filter`.
   */
  case: string
  /**
   * Default `*`, which is any.
   */
  check?: 'golden' | 'resplit' | 'reframe' | 'generated' | 'liveness' | 'throughput' | '*'
  reason?: string
}
