// Writes what `sse-conformance list` prints of the cases that have no files.

import { writeFileSync } from 'node:fs'
import { listingOf, loadSuite } from '../dist/harness/suites/index.js'
import { committedIds } from '../dist/src/corpus/cases.js'
import { suiteNames } from '../dist/src/corpus/suites.js'

const built = {}
for (const name of suiteNames) {
  const committed = new Set(committedIds(name))
  built[name] = listingOf(await loadSuite(name)).flatMap(({ id, title }) => (committed.has(id) ? [] : { id, title }))
}
writeFileSync('dist/harness/cli/built-cases.json', JSON.stringify(built))
