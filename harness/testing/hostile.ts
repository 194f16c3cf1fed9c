import { mutate, SPLITS_CHARACTERS } from './mutants.ts'

/** Text that means something to HTML, XML, Markdown, a terminal or a CI runner. */
export const HOSTILE = [
  '</script><img src=x onerror=alert(1)>',
  ']]>&amp;<!--',
  '\0\x1b[31m\uD800\uFFFF',
  '| a | ```` [b](https://c.test) @d',
  '\n::error::boom\r\n  ::stop-commands::x ##[error]y',
]

/** It splits characters, and gives or throws all of the above on two further cases. */
export const HOSTILE_PARSER = mutate(SPLITS_CHARACTERS, [
  'data.push(value)',
  `{
    if (value === ' oak') throw new Error(${JSON.stringify(HOSTILE.join(''))})
    data.push(line === 'data:oak' ? ${JSON.stringify(HOSTILE.join(''))} : value)
  }`,
])

/** Puts the same into each string of a report that its schema leaves free, as an edited or a foreign report might. */
export function spoiled(report) {
  const fixed = ['check', 'checks', 'status', 'level', 'output', 'verdict', 'why', 'suite', 'id', 'rule', 'rules']
  const spoil = (value, key) => {
    if (typeof value === 'string') return fixed.includes(key) ? value : `::error::${value}${HOSTILE.join('').repeat(2)}`
    if (Array.isArray(value)) return value.map((each) => spoil(each, key))
    if (typeof value !== 'object') return value
    return Object.fromEntries(Object.entries(value).map(([name, each]) => [name, spoil(each, name)]))
  }
  return spoil(report, '')
}
