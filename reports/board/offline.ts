import { execFile } from 'node:child_process'
import { join } from 'node:path'
import { packageRoot } from '../../src/corpus/package-root.ts'
import type { Report } from '../../src/generated/report.ts'

export const FOLDER = join(packageRoot, 'reports')

const MAIN = join(packageRoot, 'dist/harness/cli/main.js')
const LONGEST_MS = 300_000
const INHERITED = ['PATH', 'TMPDIR', 'TEMP', 'SystemRoot']
/** Braintrust has no such switch. It sends nothing without a key and a logger, and gets neither. */
const TELEMETRY_OFF = {
  DO_NOT_TRACK: '1',
  BAML_LOG: 'off',
  LANGSMITH_TRACING: 'false',
  LANGCHAIN_TRACING_V2: 'false',
  OTEL_SDK_DISABLED: 'true',
}

/** Only what Node needs is inherited, so that no key, proxy or base URL of the user's reaches a library. */
export function offlineEnvironment(own: NodeJS.ProcessEnv): NodeJS.ProcessEnv {
  return { ...Object.fromEntries(Object.entries(own).filter(([name]) => INHERITED.includes(name))), ...TELEMETRY_OFF }
}

/** Runs Node in that environment, and reads the JSON that it prints. Rejects with what it said if there is none. */
export async function askNode<Answer>(args: string[]): Promise<Answer> {
  const options = { cwd: FOLDER, env: offlineEnvironment(process.env), maxBuffer: 2 ** 26, timeout: LONGEST_MS }
  const printed = await new Promise<string>((resolve, reject) => {
    execFile(process.execPath, args, options, (error, stdout, stderr) => {
      if (error?.killed) reject(new Error('it did not finish'))
      else if (stdout === '') reject(new Error(stderr.trim() || 'it printed nothing'))
      else resolve(stdout)
    })
  })
  return JSON.parse(printed) as Answer
}

export function reportOn(parser: string, flags: string[]): Promise<Report> {
  return askNode([MAIN, parser, ...flags, '--no-config', '--no-baseline', '--reporter', 'json'])
}
