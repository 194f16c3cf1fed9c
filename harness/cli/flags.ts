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
  cmd?: string
  transport?: string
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

export interface ValidateFlags extends CaptureFlags {
  header?: string[]
  data?: string
  save?: string
  timeout?: string
  maxBytes?: string
}

export type ServeFlags = Partial<Record<'port' | 'split' | 'cuts' | 'seed' | 'pace' | 'fault' | 'at', string>>

export const LARGEST_INT32 = 2 ** 31 - 1

export function readFlags(parser: string | undefined, flags: RunFlags): RunOptions {
  const checks = flags.check ? commaSeparated('--check', flags.check) : checkNames
  requireKnown('check', checks, checkNames)
  requireKnown('transport', [flags.transport ?? 'memory'], ['memory', 'http'])
  return {
    ...whereItLives(parser, flags),
    overHttp: flags.transport === 'http',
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

function whereItLives(parser: string | undefined, flags: RunFlags): Pick<RunOptions, 'parser' | 'isCommand'> {
  const { cmd } = flags
  if (cmd === undefined) {
    if (!parser) throw new UsageError('Name a parser, as in "sse-conformance ./my-parser"; --help tells more.')
    return { parser }
  }
  if (cmd.trim() === '') throw new UsageError('--cmd needs a command, as in --cmd "python3 adapter.py".')
  if (parser)
    throw new UsageError(`Give either a parser or --cmd. If "${parser}" is part of the command, quote them as one.`)
  if (flags.export !== undefined) throw new UsageError('--export is for a module, and a command has no exports.')
  if (flags.transport === 'http')
    throw new UsageError('--transport http is for a module; a command gets its reads in each request.')
  return { parser: cmd, isCommand: true }
}

function commaSeparated(flag: string, values: string[]): string[] {
  const names = values
    .flatMap((value) => value.split(','))
    .map((name) => name.trim())
    .filter(Boolean)
  if (names.length === 0) throw new UsageError(`${flag} needs at least one name.`)
  return names
}

export function wholeNumber(flag: string, text: string | undefined, least: number, most: number): number | undefined {
  if (text === undefined) return undefined
  if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text)
  throw new UsageError(`${flag} takes a whole number from ${least} to ${most}, not "${text}".`)
}
