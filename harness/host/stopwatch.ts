import { existsSync, readFileSync } from 'node:fs'

/** Linux tells here how long this thread has been ready to run while others had the cores. */
const SCHEDULER_STATISTICS = '/proc/thread-self/schedstat'
const hasStatistics = existsSync(SCHEDULER_STATISTICS)

/** Counts the time spent working or sleeping, and where it can, not the time that a busy machine took away. */
export function startStopwatch(): () => number {
  const started = now()
  return () => now() - started
}

function now(): number {
  for (;;) {
    const queued = queuedMs()
    const time = performance.now()
    // A wait between the two readings would be in one and not in the other.
    if (queuedMs() === queued) return time - queued
  }
}

function queuedMs(): number {
  return hasStatistics ? Number(readFileSync(SCHEDULER_STATISTICS, 'latin1').split(' ')[1]) / 1e6 || 0 : 0
}
