/** Why an oracle differs from the corpus, and where. */
export interface Departure {
  reason: string
  cases: string[]
}

/** Prints where an oracle agrees and why it departs. A difference without a reason is a problem, and so is the reverse. */
export function account(
  oracle: string,
  total: number,
  differences: Map<string, string>,
  departures: Departure[],
  noun = 'cases',
): string[] {
  console.log(`${oracle} agrees on ${total - differences.size} of ${total} ${noun}`)
  for (const { reason, cases } of departures) {
    if (cases.length > 0) console.log([`  ${reason}`, ...cases].join('\n    '))
  }
  const excused = departures.flatMap(({ cases }) => cases)
  return [
    ...[...differences].flatMap(([id, difference]) =>
      excused.includes(id) ? [] : `${oracle} on ${id}: ${difference}`,
    ),
    ...excused.flatMap((id) => (differences.has(id) ? [] : `${oracle} agrees on ${id}: remove it from departures.ts`)),
  ]
}
