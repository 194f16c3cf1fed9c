import { createRequire } from 'node:module'
import { dirname } from 'node:path'

/** Found by the package's own name, because the compiled files lie one folder deeper than their sources. */
export const packageRoot: string = dirname(createRequire(import.meta.url).resolve('sse-conformance/package.json'))
