import { closest, distance } from 'fastest-levenshtein'

const MOST_COLUMNS = 60

/** A sentence on a name that is not among the known ones, with the nearest of those if it is near. */
export function complaintAboutName(kind: string, name: string, known: readonly string[]): string {
  const shown = name.slice(0, MOST_COLUMNS)
  const nearest = nearestName(shown, known)
  const choices = known.join(', ')
  const advice = nearest ? `did you mean "${nearest}"? The choices are ${choices}` : `choose from ${choices}`
  return `There is no ${kind} named "${shown}"; ${advice}.`
}

function nearestName(name: string, known: readonly string[]): string | undefined {
  const plain = (text: string): string => text.toLowerCase().replace(/[-_ ]/g, '')
  const [typed, names] = [plain(name), known.map(plain)]
  const nearest = closest(typed, names) ?? ''
  if (distance(typed, nearest) <= Math.max(2, typed.length / 3)) return known[names.indexOf(nearest)]
  return known[names.findIndex((each) => typed.length > 2 && (typed.includes(each) || each.includes(typed)))]
}
