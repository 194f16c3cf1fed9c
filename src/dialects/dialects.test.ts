import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { Ajv2020 } from 'ajv/dist/2020.js'
import { describe, expect, test } from 'vitest'
import { readCase, readCases } from '../corpus/cases.ts'
import { packageRoot } from '../corpus/package-root.ts'
import { createDecoder, createEncoder, decode, dialectNames, encode, fold } from '../index.ts'
import { parseJson } from '../json.ts'
import { SseEventTooLargeError } from '../sse/index.ts'

const ajv = new Ajv2020({ allowUnionTypes: true, discriminator: true })
const schemaOf = (name) => ajv.compile(JSON.parse(readFileSync(join(packageRoot, `schemas/${name}.json`), 'utf8')))
const [isEvent, isMessage] = [schemaOf('unified'), schemaOf('message')]

const all = async (iterable) => {
  const items = []
  for await (const item of iterable) items.push(item)
  return items
}
const plain = readCase('anthropic/text/plain').bytes

describe.for(dialectNames)('the decoder of %s', (dialect) => {
  test('gives events and a message that fit their schemas, with one done at the end', async () => {
    for (const { id, bytes } of readCases(dialect)) {
      const events = JSON.parse(JSON.stringify(await all(decode(dialect, bytes))))
      for (const event of events) expect(isEvent(event), `${id}: ${ajv.errorsText(isEvent.errors)}`).toBe(true)
      expect(
        events.findIndex(({ type }) => type === 'done'),
        id,
      ).toBe(events.length - 1)
      expect(isMessage(await fold(events)), `${id}: ${ajv.errorsText(isMessage.errors)}`).toBe(true)
    }
  })

  test('survives any value in any place of a payload', async () => {
    const VALUE = /(?<=":\s?)("(?:[^"\\]|\\.)*"|\d+|\{[^{}]*\}|\[[^[\]]*\])/g
    const others = ['null', '-1', '"constructor"', '[null]', '{}']
    let tried = 0
    for (const { id, bytes } of readCases(dialect)) {
      const text = Buffer.from(bytes).toString()
      for (const { index, 0: value } of text.matchAll(VALUE)) {
        const other = others[tried++ % others.length]
        const decoder = createDecoder(dialect, (event) => {
          if (!isEvent(JSON.parse(JSON.stringify(event)))) throw new Error(`${id}, ${other} at ${index}`)
        })
        decoder.push(Buffer.from(text.slice(0, index) + other + text.slice(index + value.length)))
        decoder.end()
      }
    }
    expect(tried).toBeGreaterThan(50)
  })
})

describe('decode', () => {
  test.for([
    ['a Response', () => new Response(plain)],
    ['a stream', () => new Blob([plain]).stream()],
    ['a list of reads', () => [plain.subarray(0, 9), plain.subarray(9)]],
    ['a string', () => Buffer.from(plain).toString()],
  ])('takes %s', async ([, body]) => {
    expect(await fold(decode('anthropic', body()))).toMatchObject({ text: 'High tide is at noon.', finish: 'stop' })
  })

  test('names the cause of a wrong call', () => {
    expect(() => decode('claude', plain)).toThrow(/claude.*anthropic/)
    expect(() => decode('anthropic', 5)).toThrow(/takes a Response/)
    expect(() => decode('anthropic', new Response('{}', { status: 429 }))).toThrow(/429/)
  })

  test.for([
    ['at the terminal event', all],
    ['when the caller leaves', (events) => events.next().then(() => events.return())],
  ])('cancels a body that stays open %s', async ([, read]) => {
    let cancelled = false
    const body = new ReadableStream({
      start: (controller) => controller.enqueue(plain),
      cancel() {
        cancelled = true
      },
    })
    await read(decode('anthropic', body))
    expect(cancelled).toBe(true)
  })

  test('throws at an event beyond the cap', async () => {
    await expect(all(decode('anthropic', plain, { maxEventBytes: 50 }))).rejects.toThrow(SseEventTooLargeError)
  })
})

describe.for(dialectNames)('the encoder of %s', (dialect) => {
  const again = (events, options) => fold(decode(dialect, encode(dialect, events, options)))

  test('does not pass off events without done as whole', async () => {
    expect(await again([{ type: 'text_delta', text: 'High' }])).toMatchObject({ text: 'High', finish: 'truncated' })
  })

  test('keeps the text, reasoning, calls and finish of every case of every dialect, or warns', async () => {
    const essentials = ({ text, reasoning, toolCalls, finish }) => ({
      text,
      reasoning,
      finish,
      calls: toolCalls.map((call) => [call.name, parseJson(call.arguments) ?? call.arguments]),
    })
    let whole = 0
    for (const source of dialectNames) {
      for (const { id, bytes } of readCases(source)) {
        const events = await all(decode(source, bytes))
        const losses = []
        const message = await again(events, { onLoss: (warning) => losses.push(warning) })
        if (losses.length > 0) continue
        expect(essentials(message), id).toEqual(essentials(await fold(events)))
        whole++
      }
    }
    expect(whole).toBeGreaterThan(100)
  })
})

test('an encoder refuses what is no event, and an event after done', () => {
  const { push } = createEncoder('gemini', () => {})
  expect(() => push({ type: 'text_delta' })).toThrow(/no event of the unified format/)
  push({ type: 'done', finish: 'stop' })
  expect(() => push({ type: 'text_delta', text: 'a' })).toThrow(/follows done/)
})
