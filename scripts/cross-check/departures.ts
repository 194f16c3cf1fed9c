import type { Oracle } from './oracles.ts'

export interface Departure {
  oracle: Oracle['name']
  reason: string
  cases: string[]
}

/** Where an oracle is itself wrong. An entry that no longer holds fails the cross-check. */
export const departures: Departure[] = [
  {
    oracle: 'undici',
    reason: 'It skips an event field with an empty value, where the standard has the field empty the type.',
    cases: ['sse/fields/type-without-colon', 'sse/type/emptied'],
  },
]
