import { existsSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { chromium } from 'playwright-core'
import { EventSource as UndiciEventSource } from 'undici'
import type { SseEvent } from '../../../src/sse/index.ts'

export interface Visit {
  url: string
  /** An EventSource has no catch-all listener, so it needs every type that might come. */
  types: string[]
  awaitReconnection: boolean
}

export interface Oracle {
  name: 'chromium' | 'undici'
  read(visit: Visit): Promise<SseEvent[]>
  close(): Promise<void>
}

/** Also runs inside the browser, so it uses nothing from outside its own text. */
function listen(visit: Visit, Source = EventSource as unknown as typeof UndiciEventSource) {
  return new Promise<SseEvent[]>((resolve) => {
    const events: SseEvent[] = []
    const source = new Source(visit.url)
    for (const type of visit.types) {
      source.addEventListener(type, (event) => {
        const { data, lastEventId } = event as unknown as { data?: string; lastEventId: string }
        if (data !== undefined) events.push({ event: type, data, id: lastEventId })
      })
    }
    source.addEventListener('error', (event) => {
      // A stream's own event may be named error too.
      if ('data' in event || (visit.awaitReconnection && source.readyState !== source.CLOSED)) return
      source.close()
      resolve(events)
    })
  })
}

export function undiciOracle(): Oracle {
  return { name: 'undici', read: (visit) => listen(visit, UndiciEventSource), close: async () => {} }
}

export async function chromiumOracle(origin: string): Promise<Oracle> {
  const browser = await chromium.launch({ executablePath: findChromium(), args: ['--disable-gpu', '--disable-quic'] })
  const page = await browser.newPage()
  await page.goto(origin)
  return { name: 'chromium', read: (visit) => page.evaluate(listen, visit), close: () => browser.close() }
}

function findChromium(): string {
  const onPath = (process.env.PATH ?? '').split(delimiter).map((folder) => join(folder, 'chromium'))
  const found = process.env.CHROMIUM ?? onPath.find((path) => existsSync(path))
  if (!found) throw new Error('chromium is not on PATH. Install it, or set CHROMIUM to the path of its executable.')
  return found
}
