// Sound: cuts the text back to its last safe place, closes what is open, and calls JSON.parse.

const TOKEN = /"(?:[^"\\]|\\.)*(?:"|\\?$)|[[\]{},:]|[^\s"[\]{},:]+/gs
const HALF_ESCAPE = /(?<!\\)((?:\\\\)*)\\(?:u[0-9a-fA-F]{0,3})?$/

export default function parse(text) {
  const closers = []
  let safe = ''
  let previous = ''
  for (const { 0: token, index } of text.matchAll(TOKEN)) {
    const end = index + token.length
    const isKey = closers[0] === '}' && '{,'.includes(previous)
    const upTo = (last) => text.slice(0, index) + last + closers.join('')
    if (token === '{' || token === '[') closers.unshift(token === '{' ? '}' : ']')
    else if (token === '}' || token === ']') closers.shift()
    if ('{}[]'.includes(token)) safe = upTo(token)
    else if (token[0] === '"') {
      const isClosed = /^"(?:[^"\\]|\\.)*"$/s.test(token)
      if (!isKey) safe = upTo(isClosed ? token : `${token.replace(HALF_ESCAPE, '$1')}"`)
    } else if (!',:'.includes(token) && (end < text.length || /^(true|false|null)$/.test(token))) safe = upTo(token)
    previous = token
  }
  return safe === '' ? undefined : JSON.parse(safe)
}
