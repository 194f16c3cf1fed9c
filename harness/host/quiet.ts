import { syncBuiltinESMExports } from 'node:module'
import timers from 'node:timers/promises'
import { markProgress } from './heartbeat.ts'
import { BEAT_MS } from './protocol.ts'

// An empty event loop proves, without a clock, that a parser will do nothing more until it gets another read.

const waiting = new Set<() => void>()
let onStall: (() => void) | undefined

const sampleTimer = setTimeout(() => {})
const timerPrototype = Object.getPrototypeOf(sampleTimer) as NodeJS.Timeout
const unref = timerPrototype.unref
clearTimeout(sampleTimer)

export function watchEventLoop(): void {
  // In an app the open socket keeps unref'd timers firing. Here they must count as work that is still to come.
  timerPrototype.unref = function (this: NodeJS.Timeout) {
    return this
  }
  const sleep = timers.setTimeout
  timers.setTimeout = (delay, value, options) => sleep(delay, value, { ...options, ref: true })
  syncBuiltinESMExports()

  process.on('beforeExit', () => {
    // Node emits this event again only if the loop has had another turn.
    setImmediate(() => {
      if (waiting.size === 0) onStall?.()
      for (const wake of [...waiting]) wake()
    })
  })
}

/** Sets what to do when nothing is left to run and nobody is waiting for that. */
export function whenStalled(handler: (() => void) | undefined): void {
  onStall = handler
}

export interface Quiet {
  /** `idle` if nothing was left to run, `clock` if timers ran on for `patienceMs` with no change in `activity`. */
  reached: Promise<'idle' | 'clock'>
  cutShort(): void
}

export function awaitQuiet(patienceMs: number, activity: () => number): Quiet {
  let wake = (): void => {}
  const reached = new Promise<'idle' | 'clock'>((resolve) => {
    let seen = activity()
    let waitedMs = 0
    const timer = setInterval(() => {
      markProgress()
      waitedMs = activity() === seen ? waitedMs + BEAT_MS : 0
      seen = activity()
      if (waitedMs >= patienceMs) finish('clock')
    }, BEAT_MS)
    unref.call(timer)

    function finish(how: 'idle' | 'clock'): void {
      clearInterval(timer)
      waiting.delete(wake)
      resolve(how)
    }
    wake = () => finish('idle')
    waiting.add(wake)
  })
  return { reached, cutShort: wake }
}
