import { randomInt } from 'node:crypto'
import { checkNames } from '../checks/index.ts'
import { DEFAULT_SEED, DEFAULT_TIMEOUT_MS, type RunOptions } from '../run/options.ts'
import { requireKnown, UsageError } from '../usage-error.ts'

/** The flags as they were typed. */
export interface RunFlags {
  suite?: string[]
  filter?: string[]
  check?: string[]
  features?: string[]
  reporter?: string[]
  export?: string
  seed?: string
  timeout?: string
  strict?: boolean
  bail?: boolean
  exhaustive?: boolean
}

export interface CaptureFlags {
  dialect?: string
  to?: string
  schema?: string
  tool?: string
  strict?: boolean
}

const LARGEST_INT32 = 2 ** 31 - 1

export function readFlags(parser: string, flags: RunFlags): RunOptions {
  const checks = flags.check ? commaSeparated('--check', flags.check) : checkNames
  requireKnown('check', checks, checkNames)
  return {
    parser,
    suites: flags.suite ? commaSeparated('--suite', flags.suite) : [],
    checks: checkNames.filter((name) => checks.includes(name)),
    filters: flags.filter ?? [],
    features: flags.features && commaSeparated('--features', flags.features),
    export: flags.export,
    seed:
      flags.seed === 'random'
        ? randomInt(LARGEST_INT32)
        : (wholeNumber('--seed', flags.seed, 0, Number.MAX_SAFE_INTEGER) ?? DEFAULT_SEED),
    timeoutMs: wholeNumber('--timeout', flags.timeout, 1, LARGEST_INT32) ?? DEFAULT_TIMEOUT_MS,
    strict: flags.strict ?? false,
    bail: flags.bail ?? false,
    exhaustive: flags.exhaustive ?? false,
  }
}

function commaSeparated(flag: string, values: string[]): string[] {
  const names = values
    .flatMap((value) => value.split(','))
    .map((name) => name.trim())
    .filter(Boolean)
  if (names.length === 0) throw new UsageError(`${flag} needs at least one name.`)
  return names
}

function wholeNumber(flag: string, text: string | undefined, least: number, most: number): number | undefined {
  if (text === undefined) return undefined
  if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text)
  throw new UsageError(`${flag} takes a whole number from ${least} to ${most}, not "${text}".`)
}
