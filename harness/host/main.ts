// The process that holds the parser. It runs whole batches of trials, so isolation costs no round trip for a split.

import type { Outcome } from '../subject/subject.ts'
import { describeThrown } from './capture.ts'
import { findDelay } from './delays.ts'
import { createDriver } from './drivers.ts'
import { describeModule, importModule, targetAt } from './exports.ts'
import { catchStrayErrors, takeStrayError } from './guard.ts'
import { startHeartbeat } from './heartbeat.ts'
import type { ClientShape } from './http/client-driver.ts'
import { restrictFetch } from './http/network.ts'
import { unpackTrials } from './packed-trials.ts'
import type { Entry, HostApi, LoadFailure, Method } from './protocol.ts'
import { watchEventLoop } from './quiet.ts'
import { referenceDriver } from './reference-driver.ts'
import { takeSample } from './sampling.ts'
import { acceptPrototypes } from './snapshot.ts'
import { adjustTimers, withRealDelays } from './timers.ts'
import { type Bench, runTrials } from './trials.ts'

const { channel } = process
const send = process.send?.bind(process)
// A parser that sees `process.send` may take the harness for its own parent.
delete process.send

// Both lead nowhere. This only notes that the parser used them.
let printed = false
for (const stream of [process.stdout, process.stderr]) {
  stream._write = (_text, _encoding, written) => {
    printed = true
    written()
  }
}

const beating = startHeartbeat()
let module: Record<string, unknown> = {}

const api: HostApi = {
  async load({ url, typescript }) {
    try {
      module = await importModule(url, typescript)
      restrictFetch()
      // No stack is ever shown, and making them is most of the time that a parser spends on an error.
      Error.stackTraceLimit = 0
      acceptPrototypes()
      await beating
      return describeModule(module)
    } catch (error) {
      return loadFailure(error)
    }
  },
  async run({ entry, batches }) {
    const bench = await benchFor(entry)
    const results: Outcome[][] = []
    for (const trials of batches) {
      results.push(await runTrials(bench, unpackTrials(trials)))
      if (results.at(-1)?.at(-1)?.ending === 'flooded') break
    }
    return results
  },
  findDelay: async ({ entry, trials, due }) => findDelay(await benchFor(entry), unpackTrials(trials), due),
  async sample({ entry, load, gauge }) {
    const drive =
      gauge === 'reference-time'
        ? await referenceDriver(entry.shape, load)
        : createDriver(targetAt(module, entry.path), entry)
    return withRealDelays(() => takeSample(drive, load, gauge))
  },
  async visit({ entry: { path, shape }, visit, patienceMs }) {
    const { takeVisit } = await import('./http/visits.ts')
    return withRealDelays(() => takeVisit(targetAt(module, path), shape as ClientShape, visit, patienceMs))
  },
}

async function benchFor(entry: Entry): Promise<Bench> {
  const { path, rinse = false, verbatim = false } = entry
  const overHttp = entry.overHttp || entry.shape.form === 'client'
  const driverFor = overHttp ? (await import('./http/transport.ts')).driverOverHttp : createDriver
  return { drive: await driverFor(targetAt(module, path), entry), rinse, verbatim }
}

function loadFailure(error: unknown): LoadFailure {
  if (!(error instanceof Error)) return { code: undefined, name: 'it threw', message: describeThrown(error) }
  return { code: (error as NodeJS.ErrnoException).code, name: error.name, message: String(error.message) }
}

catchStrayErrors()
watchEventLoop()
adjustTimers()
process.on('message', async ({ method, request }: { method: Method; request: never }) => {
  // While the parser runs, only its own work may keep the event loop busy.
  channel?.unref()
  const reply = await api[method](request)
  // An error that this request's result accounts for must not be held against the next.
  takeStrayError()
  channel?.ref()
  send?.({ reply, printed })
})
