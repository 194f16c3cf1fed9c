import type { CheckName } from '../../src/generated/report.ts'

export const DEFAULT_SEED = 1
export const DEFAULT_TIMEOUT_MS = 2000

export interface RunOptions {
  /** The name of a module, or with `isCommand` a shell command. */
  parser: string
  isCommand?: boolean
  /** Streams come through a real response. */
  overHttp?: boolean
  suites: string[]
  checks: CheckName[]
  filters: string[]
  features: string[] | undefined
  export: string | undefined
  seed: number
  timeoutMs: number
  strict: boolean
  bail: boolean
  exhaustive: boolean
}
