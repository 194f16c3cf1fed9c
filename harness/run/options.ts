import type { CheckName } from '../../src/generated/report.ts'

export const DEFAULT_SEED = 1
export const DEFAULT_TIMEOUT_MS = 2000

export interface RunOptions {
  parser: string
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
