import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { entries } from './entries.ts'
import { askNode, FOLDER } from './offline.ts'
import { type Outcome, type Reproduced, stale } from './outcomes.ts'
import type { Selection } from './selection.ts'

/** The ids that have a file of reproductions. What lies outside a suite's folder is shared by them. */
export function reproducedIds(): string[] {
  const folder = join(FOLDER, 'reproductions')
  return readdirSync(folder, { withFileTypes: true })
    .filter((each) => each.isDirectory())
    .flatMap(({ name }) => readdirSync(join(folder, name)).map((file) => `${name}/${file.replace(/\.ts$/, '')}`))
}

export async function runReproductions(
  isSelected: Selection,
): Promise<{ reproduced: Reproduced[]; problems: string[] }> {
  const reproduced: Reproduced[] = []
  const problems: string[] = []
  for (const id of reproducedIds().filter(isSelected)) {
    try {
      reproduced.push(...(await runFile(id)))
    } catch (error) {
      problems.push(`${id}: its reproductions were not run: ${(error as Error).message}`)
    }
  }
  return { reproduced, problems: [...problems, ...stale(reproduced)] }
}

async function runFile(id: string): Promise<Reproduced[]> {
  if (!entries.some((entry) => entry.id === id)) throw new Error('they are left over, since there is no such entry')
  const file = `reproductions/${id}.ts`
  const lines = readFileSync(join(FOLDER, file), 'utf8').split('\n')
  const outcomes = await askNode<Outcome[]>(['--import', 'tsx', 'board/run-reproductions.ts', file])
  return outcomes.map((outcome) => {
    const line = lines.findIndex((each) => each.includes(`'${outcome.rule}':`)) + 1
    return { ...outcome, id, link: `${file}#L${line}` }
  })
}
