// A parser of the kind that many apps have. It works until a read ends inside a character.
// To mend it, pass { stream: true } to decode().

export default async function* parse(body) {
  const decoder = new TextDecoder()
  let rest = ''
  let afterCr = false
  let block = { event: '', data: [] }
  let id = ''

  for await (const chunk of body) {
    let text = decoder.decode(chunk)
    if (text === '') continue
    if (afterCr && text.startsWith('\n')) text = text.slice(1)
    afterCr = text.endsWith('\r')

    const lines = text.split(/\r\n|\r|\n/)
    lines[0] = rest + lines[0]
    rest = lines.pop()

    for (const line of lines) {
      if (line === '') {
        if (block.data.length > 0) yield { event: block.event || 'message', data: block.data.join('\n'), id }
        block = { event: '', data: [] }
        continue
      }
      const [, name, value] = /^([^:]*):? ?(.*)$/s.exec(line)
      if (name === 'data') block.data.push(value)
      else if (name === 'event') block.event = value
      else if (name === 'id' && !value.includes('\0')) id = value
    }
  }
}
