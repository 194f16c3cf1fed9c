import { spawnSync } from 'node:child_process'
import { join } from 'node:path'
import { packageRoot } from '../../../src/corpus/package-root.ts'
import type { Report } from '../../../src/generated/report.ts'

const FAULTS = [
  { sdk: 'cohere', rule: 'dialect.opaque-text', what: 'cohere-ai ends silently when a text delta holds [DONE]' },
  { sdk: 'braintrust', rule: 'sse.crlf-across-reads', what: 'braintrust throws when a read ends between CR and LF' },
]

/** Runs the command on two SDKs, each of which has one known fault and must be failed for nothing else. */
export function checkKnownFaults(): string[] {
  return FAULTS.flatMap(({ sdk, rule, what }) => {
    const parser = join(packageRoot, `scripts/cross-check/sdks/${sdk}.ts`)
    const args = [parser, '--check', 'golden,resplit,reframe,generated', '--reporter', 'json']
    const { stdout, stderr } = spawnSync(process.execPath, [join(packageRoot, 'dist/harness/cli/main.js'), ...args], {
      encoding: 'utf8',
    })
    if (stdout === '') return [`The suite cannot judge ${sdk}: ${stderr}`]
    const failed = (JSON.parse(stdout) as Report).causes.flatMap((cause) =>
      cause.status === 'failed' ? cause.rule : [],
    )
    if (failed.join() !== rule) return [`The suite should fail ${sdk} for ${rule} alone, but fails it for [${failed}]`]
    console.log(`The suite finds that ${what}`)
    return []
  })
}
