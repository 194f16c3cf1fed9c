import { spawnSync } from 'node:child_process'
import { join } from 'node:path'
import { packageRoot } from '../../src/corpus/package-root.ts'
import type { Report } from '../../src/generated/report.ts'

/** What the built command finds in a parser. */
export function reportOn(parser: string, checks: string): Report {
  const args = [join(packageRoot, 'dist/harness/cli/main.js'), parser, '--check', checks, '--reporter', 'json']
  const { stdout, stderr } = spawnSync(process.execPath, args, { cwd: packageRoot, encoding: 'utf8' })
  if (stdout === '') throw new Error(`The suite cannot judge ${parser}: ${stderr}`)
  return JSON.parse(stdout) as Report
}
