import type { Report } from '../../src/generated/report.ts'
import { createProgress } from '../reporters/progress.ts'
import { run } from '../run/run.ts'
import { UsageError } from '../usage-error.ts'
import { type RunFlags, readFlags } from './flags.ts'
import { planOutputs, writeOutputs } from './outputs.ts'

export async function runCommand(parser: string | undefined, flags: RunFlags): Promise<void> {
  const options = readFlags(parser, flags)
  const outputs = planOutputs(flags.reporter ?? [])
  const progress = createProgress(process.stdout, process.stderr)
  process.once('exit', progress.clear)
  const report = await run(options, progress.update).finally(() => {
    process.off('exit', progress.clear)
    progress.clear()
  })
  refuseIfNothingJudged(report)
  process.exitCode = report.summary.failed > 0 ? 1 : 0
  writeOutputs(outputs, report)
}

function refuseIfNothingJudged({ summary, results }: Report): void {
  if (summary.skipped < results.length) return
  const reason = results[0]?.reason
  throw new UsageError(`Nothing was judged, because ${reason || 'the chosen checks do not apply to the chosen cases'}.`)
}
