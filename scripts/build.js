import { execSync } from 'node:child_process'
import { chmodSync, rmSync } from 'node:fs'

// What a removed source compiled to would otherwise stay, and be packed.
rmSync('dist', { recursive: true, force: true })
execSync('tsc -p tsconfig.build.json', { stdio: 'inherit' })
// An install does this for a dependency; in a clone, `npx sse-conformance` runs the file as it is.
chmodSync('dist/harness/cli/main.js', 0o755)
await import('./list-built-cases.js')
