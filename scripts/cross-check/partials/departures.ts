import type { Departure } from '../account.ts'

const inSemantic = (reason: string, ...cases: string[]): Departure => ({
  reason,
  cases: cases.map((id) => `semantic/${id}`),
})

/** spec/semantic.md lists the same. */
export const departures: Departure[] = [
  inSemantic('A list or map starts empty.', 'fields/list-and-map-start-null'),
  inSemantic('A list with done shows as empty while it is withheld.', 'done/whole-list'),
  inSemantic('not_null has no effect on a list or an optional field.', 'not-null/list', 'not-null/optional'),
  inSemantic('A class is Complete once each of its fields has begun.', 'with-state/class'),
  inSemantic('With no blank after a comma, a number or boolean swallows the keys that follow.', 'fields/compact'),
  inSemantic('An unfinished null shows as text.', 'fields/explicit-null'),
  inSemantic(
    'Escapes in an unfinished document are not decoded, or hide a closing quote.',
    'strings/unicode-escape',
    'strings/escaped-quote',
  ),
  inSemantic('A withheld class is turned into a string, if its union has one.', 'done/union-member'),
]
