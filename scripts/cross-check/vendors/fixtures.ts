import { acceptedBy, readCases } from '../../../src/corpus/cases.ts'
import { account } from '../account.ts'
import { describe, differenceOf, sdks, vendors } from './compare.ts'
import { departures } from './departures.ts'

/** Holds each dialect's cases against its vendor's SDK, and returns the problems. */
export async function checkFixtures(): Promise<string[]> {
  const problems: string[] = []
  for (const vendor of vendors) {
    const cases = readCases(vendor)
    const differences = new Map<string, string>()
    for (const each of cases) {
      const difference = await differenceOf(sdks[vendor], each.bytes, acceptedBy(each))
      if (difference) differences.set(each.id, describe(difference))
    }
    const listed = departures[vendor].map(({ reason, cases: ids }) => ({
      reason,
      cases: ids.map((id) => `${vendor}/${id}`),
    }))
    problems.push(...account(sdks[vendor].name, cases.length, differences, listed))
  }
  return problems
}
