import { inspect, isDeepStrictEqual } from 'node:util'
import type { Reproduction } from '../reproductions/reproduction.ts'
import type { Row } from './row.ts'

export interface Outcome {
  rule: string
  showsFault: boolean
  required: string
  received: string
}

/** An outcome with the entry that it is for, and its place from the board's folder. */
export interface Reproduced extends Outcome {
  id: string
  link: string
}

const spell = (value: unknown): string =>
  inspect(value, { depth: null, breakLength: Number.POSITIVE_INFINITY, compact: true })

export async function outcomeOf(rule: string, { run, required, received }: Reproduction): Promise<Outcome> {
  const result = await Promise.resolve()
    .then(run)
    .catch((error) => `threw ${error}`)
  const showsFault = isDeepStrictEqual(result, received) && !isDeepStrictEqual(result, required)
  return { rule, showsFault, required: spell(required), received: spell(result) }
}

export function stale(reproduced: Reproduced[]): string[] {
  return reproduced
    .filter(({ showsFault }) => !showsFault)
    .map(
      ({ id, rule, received }) => `${id}: the reproduction of ${rule} no longer shows its fault, and gives ${received}`,
    )
}

/** Each failure needs a reproduction. A warning may have one. */
export function unmatched({ entry: { id }, failures, warnings }: Row, reproduced: Reproduced[]): string[] {
  const shown = reproduced.filter((each) => each.id === id).map(({ rule }) => rule)
  const broken = [...failures, ...warnings].map(({ rule }) => rule)
  return [
    ...failures.flatMap(({ rule }) => (shown.includes(rule) ? [] : `${id}: ${rule} fails, and has no reproduction`)),
    ...shown.flatMap((rule) => (broken.includes(rule) ? [] : `${id}: the reproduction of ${rule} is left over`)),
  ]
}
