export interface SseEventInit {
  event?: string | undefined
  /** May hold line feeds, which become further `data` lines. */
  data: string
  /** An empty id clears the reader's last event id; no id leaves it as it is. */
  id?: string | undefined
  /** The reconnection delay in milliseconds. */
  retry?: number | undefined
}

const utf8 = new TextEncoder()

/** Writes one event with its closing blank line. Throws for a value that would not read back as it was given. */
export function encodeSseEvent({ event, data, id, retry }: SseEventInit): Uint8Array {
  let text = ''
  if (event !== undefined) text += `event: ${carriable('event', event, /[\r\n]|\p{Surrogate}/u)}\n`
  if (id !== undefined) text += `id: ${carriable('id', id, /[\r\n\0]|\p{Surrogate}/u)}\n`
  if (retry !== undefined) {
    if (!Number.isSafeInteger(retry) || retry < 0) {
      throw new RangeError(`retry must be a whole number of milliseconds, not ${String(retry)}.`)
    }
    text += `retry: ${retry}\n`
  }
  return utf8.encode(`${text}${prefixLines('data: ', carriable('data', data, /\r|\p{Surrogate}/u))}\n`)
}

/** Writes a comment, as a keep-alive for example. It may stand between any two events. */
export function encodeSseComment(text: string): Uint8Array {
  return utf8.encode(prefixLines(':', carriable('comment', text, /\r|\p{Surrogate}/u)))
}

function prefixLines(prefix: string, text: string): string {
  return `${prefix}${text.replaceAll('\n', `\n${prefix}`)}\n`
}

function carriable(field: string, value: string, forbidden: RegExp): string {
  if (typeof value !== 'string') throw new TypeError(`${field} must be a string, not ${typeof value}.`)
  const found = forbidden.exec(value)
  if (found) {
    const character = JSON.stringify(found[0])
    throw new RangeError(
      `${field} holds ${character} at index ${found.index}, which an event stream cannot carry there.`,
    )
  }
  return value
}
