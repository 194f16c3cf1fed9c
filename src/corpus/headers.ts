import type { ScriptedResponse } from '../generated/case.ts'

/** Those of an event stream, as a response of the suite `http` changes them. */
export function headersOf({ headers }: ScriptedResponse = {}): Record<string, string> {
  const all = { 'content-type': 'text/event-stream', 'cache-control': 'no-cache', ...headers }
  return Object.fromEntries(Object.entries(all).filter(([, value]) => value !== null))
}
