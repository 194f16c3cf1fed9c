import { account } from '../account.ts'
import { reportOn } from '../report.ts'

/** Holds the suite http against a browser. */
export function checkClients(): string[] {
  const { results, causes } = reportOn('./scripts/cross-check/http/chromium-source.ts', 'golden')
  const judged = results.filter(({ status }) => status !== 'skipped')
  const differences = causes.flatMap(({ cases, example }) =>
    cases.map((id) => [id, example.received.join('; ')] as const),
  )
  return account('In the suite http, chromium', judged.length, new Map(differences), [])
}
