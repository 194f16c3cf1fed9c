import type { Stop } from './guard.ts'

const MOST_STEPS_BETWEEN_LOOKS = 128

export interface Deadline {
  /** Marks a read or an output. Once the time is up, it ends the sample and throws. */
  step(): void
  passed: boolean
}

/** A look at the clock takes as long as parsing an event, so the looks thin out while the steps come quickly. */
export function createDeadline(milliseconds: number, stop: Stop): Deadline {
  const at = performance.now() + milliseconds
  let stride = 1
  let stepsLeft = 1

  function look(): void {
    deadline.passed ||= performance.now() > at
    stride = deadline.passed ? 1 : Math.min(stride + 1, MOST_STEPS_BETWEEN_LOOKS)
    stepsLeft = stride
    if (!deadline.passed) return
    stop({ ending: 'done' })
    throw new Error('The harness has no more time for this stream.')
  }

  const deadline = {
    passed: false,
    step(): void {
      if (--stepsLeft === 0) look()
    },
  }
  return deadline
}
