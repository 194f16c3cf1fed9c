import { printable } from '../../harness/reporters/visible.ts'
import { runCommand } from './command.ts'
import { reproducedIds, runReproductions } from './reproductions.ts'
import { selectionOf } from './selection.ts'

await runCommand(async () => {
  const words = process.argv.slice(2)
  const { reproduced, problems } = await runReproductions(selectionOf(words, reproducedIds()))
  for (const { id, rule, required, received } of reproduced)
    console.log(`${id} ${rule}\n    required  ${printable(required)}\n    received  ${printable(received)}`)
  console.log(`${reproduced.filter(({ showsFault }) => showsFault).length} of ${reproduced.length} show their fault`)
  return problems
})
