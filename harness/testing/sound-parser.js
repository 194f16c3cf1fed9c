// A correct parser that shares no code with the reference. The mutants are made by editing its text.

export function createParser(onEvent) {
  const decoder = new TextDecoder()
  let rest = ''
  let afterCr = false
  let data = []
  let type = ''
  let id = ''
  let retry

  function dispatch() {
    if (data.length > 0) onEvent({ event: type || 'message', data: data.join('\n'), id, retry })
    data = []
    type = ''
  }

  function readLine(line) {
    if (line === '') return dispatch()
    if (line.startsWith(':')) return
    const colon = line.indexOf(':')
    const name = colon === -1 ? line : line.slice(0, colon)
    let value = colon === -1 ? '' : line.slice(colon + 1)
    if (value.startsWith(' ')) value = value.slice(1)
    if (name === 'data') data.push(value)
    if (name === 'event') type = value
    if (name === 'id' && !value.includes('\0')) id = value
    if (name === 'retry' && /^\d+$/.test(value)) retry = Number(value)
  }

  return {
    feed(chunk) {
      let text = decoder.decode(chunk, { stream: true })
      if (text === '') return
      if (afterCr && text.startsWith('\n')) text = text.slice(1)
      afterCr = text.endsWith('\r')
      const lines = text.split(/\r\n|\r|\n/)
      lines[0] = rest + lines[0]
      rest = lines.pop()
      for (const line of lines) readLine(line)
    },
    end() {
      rest = ''
    },
  }
}
