import { account } from '../account.ts'
import { reportOn } from '../report.ts'
import { reproductions } from './reproductions.ts'

/** Holds the suite http against a browser, and its findings in a public client against that client alone. */
export async function checkClients(): Promise<string[]> {
  const { results, causes } = reportOn('./scripts/cross-check/http/chromium-source.ts', 'golden')
  const judged = results.filter(({ status }) => status !== 'skipped')
  const differences = causes.flatMap(({ cases, example }) =>
    cases.map((id) => [id, example.received.join('; ')] as const),
  )
  const problems = account('In the suite http, chromium', judged.length, new Map(differences), [])

  const found = reportOn('eventsource', 'golden,resplit,liveness').causes.map(({ rule }) => rule)
  for (const rule of new Set([...found, ...Object.keys(reproductions)])) {
    const shows = await reproductions[rule]?.()
    if (shows && found.includes(rule)) console.log(`eventsource breaks ${rule}, in the suite and outside it`)
    else problems.push(`eventsource breaks ${rule} ${shows ? 'only outside the suite' : 'in no run outside the suite'}`)
  }
  return problems
}
