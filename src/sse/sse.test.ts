import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { readCases } from '../corpus/cases.ts'
import { largeSseCases } from '../corpus/large-sse-cases.ts'
import { createSseDecoder, encodeSseComment, encodeSseEvent, SseEventTooLargeError } from './index.ts'

const utf8 = (text) => new TextEncoder().encode(text)

/** Reads into one buffer and scribbles over it after each push, as a caller who reuses it would. */
function decode(bytes, readSize = bytes.length, options = {}) {
  const seen = { events: [], comments: [], retry: null }
  const decoder = createSseDecoder((event) => seen.events.push(event), {
    onRetry: (delay) => {
      seen.retry = delay
    },
    onComment: (text) => seen.comments.push({ text, afterEvents: seen.events.length }),
    ...options,
  })
  const buffer = new Uint8Array(readSize)
  for (let at = 0; at < bytes.length; at += readSize) {
    const read = bytes.subarray(at, at + readSize)
    buffer.set(read)
    decoder.push(buffer.subarray(0, read.length))
    buffer.fill(0x0a)
    decoder.push(buffer.subarray(0, 0))
  }
  decoder.end()
  return seen
}

describe('the decoder', () => {
  test.for([...readCases('sse'), ...largeSseCases()].map((each) => [each.id, each]))('reads %s', ([, each]) => {
    const { events, mayThrow: _, ...reported } = each.expected
    for (const readSize of each.bytes.length > 4096 ? [undefined, 1021] : [undefined, 1, 2, 3, 7]) {
      expect(decode(each.bytes, readSize)).toMatchObject({
        events: events.map(({ event, data, id }) => ({ event, data, id })),
        ...reported,
      })
    }
  })

  test('decodes any bytes as TextDecoder does, in reads of any size', () => {
    const awkward = fc.constantFrom(0x61, 0x80, 0x9f, 0xbb, 0xbf, 0xc0, 0xc3, 0xe0, 0xe2, 0xed, 0xef, 0xf0, 0xf4, 0xff)
    const run = fc.oneof(
      fc.array(awkward, { maxLength: 6 }),
      fc.constantFrom('é', '樫'.repeat(60), '🌳', 'oak '.repeat(70), '\uFEFF').map((text) => [...utf8(text)]),
    )
    const values = fc.array(fc.array(run, { maxLength: 20 }).map((runs) => Uint8Array.from(runs.flat())))
    const ending = fc.constantFrom('\n\n', '\r\n\r\n', '\r\r', '\r\n\n', '\n\r')
    const oracle = new TextDecoder('utf-8', { ignoreBOM: true })
    fc.assert(
      fc.property(values, ending, fc.constantFrom(1, 7, 48, 49, 130, 1500), (all, end, readSize) => {
        const stream = Uint8Array.from(all.flatMap((value) => [...utf8('data: '), ...value, ...utf8(end)]))
        const received = decode(stream, readSize).events.map(({ data }) => data)
        expect(received).toEqual(all.map((value) => oracle.decode(value)))
      }),
      { seed: 1, numRuns: 300 },
    )
  })

  test('counts the cap in bytes, wherever the reads end', () => {
    const line = fc.string({ unit: fc.constantFrom('a', 'é', '樫', '🌳'), maxLength: 12 })
    const property = fc.property(
      fc.array(line, { minLength: 1 }),
      fc.integer({ min: 1, max: 40 }),
      (values, readSize) => {
        const lines = values.map((value) => `data: ${value}\n`).join('')
        const size = utf8(lines).length
        const bytes = utf8(`\uFEFF${lines}\n${lines}\n`)
        expect(decode(bytes, readSize, { maxEventBytes: size }).events).toHaveLength(2)
        expect(() => decode(bytes, readSize, { maxEventBytes: size - 1 })).toThrow(SseEventTooLargeError)
      },
    )
    fc.assert(property, { seed: 1 })
  })

  test('stops a line that never ends at 64 MiB by default', () => {
    const decoder = createSseDecoder(() => {})
    const mebibyte = new Uint8Array(1 << 20).fill(0x61)
    for (let count = 0; count < 64; count++) decoder.push(mebibyte)
    expect(() => decoder.push(mebibyte)).toThrow(/larger than 67108864 bytes. Raise maxEventBytes/)
  })

  test('counts empty data lines towards the cap, but not keep-alives', () => {
    expect(() => decode(utf8('data\n'.repeat(100)), 7, { maxEventBytes: 100 })).toThrow(SseEventTooLargeError)
    expect(decode(utf8(`${': ping\n'.repeat(100)}data: a\n\n`), 7, { maxEventBytes: 100 }).events).toHaveLength(1)
  })

  test('gives the events before an oversized one, then stays failed', () => {
    const data = []
    const decoder = createSseDecoder((event) => data.push(event.data), { maxEventBytes: 10 })
    expect(() => decoder.push(utf8('data: a\n\ndata: far too long\n\n'))).toThrow(SseEventTooLargeError)
    expect(() => decoder.push(utf8('data: b\n\n'))).toThrow(SseEventTooLargeError)
    expect(data).toEqual(['a'])
  })

  test('names the cause of misuse', () => {
    const decoder = createSseDecoder(() => {})
    expect(() => decoder.push('data: a\n\n')).toThrow(/takes a Uint8Array/)
    decoder.end()
    expect(() => decoder.push(utf8('a'))).toThrow(/after end/)
    expect(() => createSseDecoder({ onEvent() {} })).toThrow(/takes a function/)
    expect(() => createSseDecoder(() => {}, { maxEventBytes: Number.NaN })).toThrow(/maxEventBytes/)
  })
})

describe('the encoder', () => {
  test('writes the usual form', () => {
    const bytes = encodeSseEvent({ event: 'leaf', id: '4', retry: 10, data: ' a\n\n$&' })
    expect(new TextDecoder().decode(bytes)).toBe('event: leaf\nid: 4\nretry: 10\ndata:  a\ndata: \ndata: $&\n\n')
  })

  test('writes what reads back the same', () => {
    const text = (...more) => fc.string({ unit: fc.constantFrom('a', ' ', ':', '\uFEFF', '🌳', '\u2028', ...more) })
    const event = fc.record({ event: text().map((name) => `${name}x`), id: text(), data: text('\n', '\0') })
    const property = fc.property(fc.array(event), text('\n'), (events, comment) => {
      const bytes = Buffer.concat(events.flatMap((each) => [encodeSseComment(comment), encodeSseEvent(each)]))
      expect(decode(bytes, 5).events).toEqual(events)
    })
    fc.assert(property, { seed: 1 })
  })

  test.for([
    [{ data: 'a\rb' }, /data holds "\\r" at index 1/],
    [{ data: '\ud83c' }, /data holds "\\ud83c"/],
    [{ data: '', event: 'a\ndata: b' }, /event holds "\\n"/],
    [{ data: '', id: '\0' }, /id holds "\\u0000"/],
    [{ data: '', retry: 1.5 }, /retry must be a whole number/],
    [{ data: { a: 1 } }, /data must be a string/],
  ])('refuses %j', ([event, message]) => {
    expect(() => encodeSseEvent(event)).toThrow(message)
  })
})

test('a stream starts with the id that it resumes, and reports each change at the end of its block', () => {
  const ids = []
  const stream = 'data: a\n\nid: 7\n\nid: 8\n\nid\ndata: b\n\nid: 9\n'
  const { events } = decode(utf8(stream), 1, { lastEventId: '7', onId: (id) => ids.push(id) })
  expect(events.map(({ id }) => id)).toEqual(['7', ''])
  expect(ids).toEqual(['8', ''])
})
