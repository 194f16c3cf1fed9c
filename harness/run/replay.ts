import type { Result } from '../../src/generated/report.ts'
import { DEFAULT_SEED, DEFAULT_TIMEOUT_MS, type RunOptions } from './options.ts'

/** The command that runs one result again, with every option that has a bearing on it. */
export function replayCommand(options: RunOptions, { id, check }: Result): string {
  const words = options.isCommand ? ['--cmd', options.parser] : [options.parser]
  words.push(...options.suites.flatMap((suite) => ['--suite', suite]))
  if (options.overHttp) words.push('--transport', 'http')
  if (options.export !== undefined) words.push('--export', options.export)
  if (options.features) words.push('--features', options.features.join(','))
  words.push('--filter', id, '--check', check)
  if (options.seed !== DEFAULT_SEED) words.push('--seed', String(options.seed))
  if (options.timeoutMs !== DEFAULT_TIMEOUT_MS) words.push('--timeout', String(options.timeoutMs))
  if (options.exhaustive) words.push('--exhaustive')
  if (options.strict) words.push('--strict')
  return `npx sse-conformance ${words.map(quote).join(' ')}`
}

function quote(word: string): string {
  if (process.platform === 'win32') return /^[\w@+:./\\-]+$/.test(word) ? word : `"${word}"`
  return /^[\w@+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`
}
