import { defineConfig } from 'vitest/config'

export default defineConfig({
  test: {
    include: ['{src,harness,scripts}/**/*.test.ts'],
    // Most harness tests start the real command, and some wait for it to give up on a parser.
    testTimeout: 120_000,
    hookTimeout: 300_000,
    maxConcurrency: 2,
  },
})
