import { availableParallelism } from 'node:os'
import { defineConfig } from 'vitest/config'

export default defineConfig({
  test: {
    include: ['{src,harness,scripts,reports}/**/*.test.ts'],
    // Most harness tests start the real command, and some wait for it to give up on a parser.
    testTimeout: 120_000,
    hookTimeout: 300_000,
    maxConcurrency: 2,
    // Those waits leave a core idle, so even two cores have room for a second worker.
    maxWorkers: Math.max(2, availableParallelism() - 1),
  },
})
