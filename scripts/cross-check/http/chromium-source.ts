// Chromium's EventSource behind a class that the harness can load, so that the suite http is held against a browser.

import { launchChromium } from '../chromium.ts'

interface Relayed {
  type: string
  readyState: number
  data?: string
  lastEventId?: string
}

const CLOSED = 2
const listeners = new Map<string, (relayed: Relayed) => void>()

// The suite's servers are not written for other origins.
const page = await (await launchChromium('--disable-web-security')).newPage()
await page.exposeFunction('relay', (url: string, relayed: Relayed) => listeners.get(url)?.(relayed))

export default class ChromiumSource extends EventTarget {
  readyState = 0
  private readonly url: string

  constructor(url: string) {
    super()
    this.url = url
    listeners.set(url, ({ type, readyState, ...fields }) => {
      this.readyState = readyState
      this.dispatchEvent(Object.assign(new Event(type), fields))
    })
    void page.evaluate(`{
      const source = window[${JSON.stringify(url)}] = new EventSource(${JSON.stringify(url)})
      for (const type of ['open', 'error', 'message', 'probe', 'note'])
        source.addEventListener(type, ({ data, lastEventId }) => relay(${JSON.stringify(url)}, { type, data, lastEventId, readyState: source.readyState }))
    }`)
  }

  close(): void {
    this.readyState = CLOSED
    listeners.delete(this.url)
    void page.evaluate(`window[${JSON.stringify(this.url)}].close()`)
  }
}
