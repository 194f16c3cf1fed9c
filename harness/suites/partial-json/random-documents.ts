import fc from 'fast-check'

/** What a drawn document may be awkward in. */
export interface Variety {
  strings?: boolean
  numbers?: boolean
  blanks?: boolean
}

const SHORT_ESCAPES: Record<string, string> = {
  '"': '"',
  '\\': '\\',
  '/': '/',
  '\b': 'b',
  '\f': 'f',
  '\n': 'n',
  '\r': 'r',
  '\t': 't',
}
const AWKWARD = [...'"\\/\b\f\n\r\t\0 {}[],:ué門🦊\u2028\u007f']

/** JSON texts, built as text so that the spelling varies along with the value. */
export function documents({ strings, numbers, blanks }: Variety): fc.Arbitrary<string> {
  const gap = blanks ? fc.constantFrom('', '', ' ', '  ', '\n', '\r\n', '\t', '\n  ') : fc.constant('')
  const padded = (token: fc.Arbitrary<string>): fc.Arbitrary<string> => joined(gap, token, gap)
  const string = strings ? awkwardString : fc.stringMatching(/^"[a-e]{1,4}"$/)
  const number = numbers
    ? fc.stringMatching(/^-?(0|[1-9]\d{0,4})(\.\d{1,3})?([eE][+-]?\d{1,2})?$/)
    : fc.nat(999).map(String)
  const scalar = fc.oneof(string, string, number, number, fc.constantFrom('true', 'false', 'null'))
  const enclosed = (open: string, members: fc.Arbitrary<string[]>, close: string): fc.Arbitrary<string> =>
    fc.tuple(members, gap).map(([each, inside]) => `${open}${each.join(',') || inside}${close}`)

  function container(depth: number): fc.Arbitrary<string> {
    const value = padded(depth === 0 ? scalar : fc.oneof(scalar, scalar, container(depth - 1)))
    const members = fc.uniqueArray(fc.tuple(padded(string), value), {
      maxLength: 3,
      selector: ([key]) => JSON.parse(key),
    })
    const pairs = members.map((all) => all.map((pair) => pair.join(':')))
    return fc.oneof(enclosed('[', fc.array(value, { maxLength: 3 }), ']'), enclosed('{', pairs, '}'))
  }
  return padded(container(2))
}

export function drawDocuments(variety: Variety, seed: number, count: number): string[] {
  const drawn = fc.sample(fc.noBias(documents(variety)), { seed, numRuns: 3 * count })
  return [...new Set(drawn)].slice(0, count)
}

const awkwardCharacter = fc
  .tuple(
    fc.oneof(
      fc.constantFrom(...AWKWARD),
      fc.constantFrom(...'abn0'),
      fc.string({ unit: 'binary', minLength: 1, maxLength: 1 }),
    ),
    fc.constantFrom('plain', 'plain', 'short', 'lower', 'upper'),
  )
  .map(([character, spelling]) => {
    const short = SHORT_ESCAPES[character]
    if (spelling === 'plain' || (spelling === 'short' && !short)) return JSON.stringify(character).slice(1, -1)
    if (spelling === 'short') return `\\${short}`
    const units = character.split('').map((unit) => unit.charCodeAt(0).toString(16).padStart(4, '0'))
    return units.map((digits) => `\\u${spelling === 'upper' ? digits.toUpperCase() : digits}`).join('')
  })

const awkwardString = fc.array(awkwardCharacter, { maxLength: 4 }).map((characters) => `"${characters.join('')}"`)

function joined(...parts: fc.Arbitrary<string>[]): fc.Arbitrary<string> {
  return fc.tuple(...parts).map((each) => each.join(''))
}
