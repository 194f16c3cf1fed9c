import type { Departure } from '../account.ts'
import type { Oracle } from './oracles.ts'

export const departures: Record<Oracle['name'], Departure[]> = {
  chromium: [],
  undici: [
    {
      reason: 'It skips an event field with an empty value, where the standard has the field empty the type.',
      cases: ['sse/fields/type-without-colon', 'sse/type/emptied'],
    },
  ],
}
