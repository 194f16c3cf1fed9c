// Loaded with --import, this writes the process's peak resident size in KiB to its fourth stream.

import { writeSync } from 'node:fs'

process.on('exit', () => writeSync(3, String(process.resourceUsage().maxRSS)))
