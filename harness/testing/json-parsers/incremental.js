// Sound: a state machine that changes one value in place.

const ESCAPES = { '"': '"', '\\': '\\', '/': '/', b: '\b', f: '\f', n: '\n', r: '\r', t: '\t' }

export default async function* parse(pieces) {
  const state = start()
  for await (const piece of pieces) {
    for (const character of piece) read(state, character)
    if (state.top.length > 0) yield state.top[0]
  }
  if (state.word) endWord(state)
  if (state.stack.length > 1 || state.string !== undefined) throw new Error('The text is cut short.')
  yield state.top[0]
}

function start() {
  const top = []
  return { top, stack: [{ value: top }], word: '', string: undefined, escape: '' }
}

function put(frame, value) {
  if (Array.isArray(frame.value)) frame.value[frame.key] = value
  else Object.defineProperty(frame.value, frame.key, { value, writable: true, enumerable: true, configurable: true })
}

function begin(state, value) {
  const frame = state.stack.at(-1)
  if (Array.isArray(frame.value)) frame.key = frame.value.length
  put(frame, value)
}

function endWord(state) {
  begin(state, JSON.parse(state.word))
  state.word = ''
}

function read(state, character) {
  if (state.string !== undefined) return readInString(state, character)
  if (!' \t\r\n,:[]{}"'.includes(character)) {
    state.word += character
    return
  }
  if (state.word) endWord(state)
  const frame = state.stack.at(-1)
  if (character === '{' || character === '[') {
    const value = character === '{' ? {} : []
    begin(state, value)
    state.stack.push({ value, wantsKey: character === '{' })
  } else if (character === '}' || character === ']') state.stack.pop()
  else if (character === ',') frame.wantsKey = !Array.isArray(frame.value)
  else if (character === ':') frame.wantsKey = false
  else if (character === '"') {
    state.string = ''
    if (!frame.wantsKey) begin(state, '')
  }
}

function readInString(state, character) {
  const frame = state.stack.at(-1)
  if (state.escape) {
    state.escape += character
    if (state.escape[1] === 'u' && state.escape.length < 6) return
    const decoded =
      state.escape[1] === 'u' ? String.fromCharCode(Number(`0x${state.escape.slice(2)}`)) : ESCAPES[character]
    if (decoded === undefined) throw new Error('There is no such escape.')
    state.string += decoded
    state.escape = ''
  } else if (character === '\\') state.escape = character
  else if (character !== '"') state.string += character
  else {
    if (frame.wantsKey) frame.key = state.string
    state.string = undefined
    return
  }
  if (!frame.wantsKey) put(frame, state.string)
}
