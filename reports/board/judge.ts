import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { packageRoot } from '../../src/corpus/package-root.ts'
import type { Entry } from './entries.ts'
import { FOLDER, reportOn } from './offline.ts'
import { type Row, rowOf } from './row.ts'

export async function judge(entry: Entry): Promise<Row> {
  const { suite, adapter, overHttp, features, leftOut } = entry
  const options = {
    suite,
    export: entry.export,
    transport: overHttp && 'http',
    features,
    filter: leftOut && `!${leftOut}`,
  }
  const flags = Object.entries(options).flatMap(([name, value]) => (value ? [`--${name}`, value] : []))
  const report = await reportOn(adapter ? `./adapters/${adapter}.ts` : entry.package, flags)
  return rowOf(entry, versionOf(entry), report)
}

function versionOf(entry: Entry): string {
  const folder = entry.isReference ? packageRoot : join(FOLDER, 'node_modules', entry.package)
  return (JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')) as { version: string }).version
}
