import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { Ajv2020 } from 'ajv/dist/2020.js'
import { expect, test } from 'vitest'
import { readCases } from '../corpus/cases.ts'
import { packageRoot } from '../corpus/package-root.ts'
import { createDecoder, createFold, decode, dialectNames, encode, fold } from '../index.ts'
import { isUnifiedEvent } from './events.ts'

const schema = JSON.parse(readFileSync(join(packageRoot, 'schemas/unified.json'), 'utf8'))
const fitsSchema = new Ajv2020({ allowUnionTypes: true, discriminator: true }).compile(schema)

const streams = dialectNames.flatMap((dialect) =>
  readCases(dialect).map(({ id, bytes }) => {
    const events = []
    const decoder = createDecoder(dialect, (event) => events.push(JSON.parse(JSON.stringify(event))))
    decoder.push(bytes)
    decoder.end()
    return { id, events }
  }),
)

test("the decoder's own test of an event agrees with the schema", () => {
  const shapes = new Map(
    streams.flatMap(({ events }) => events).map((each) => [`${each.type} ${Object.keys(each)}`, each]),
  )
  expect(new Set([...shapes.values()].map(({ type }) => type)).size).toBe(schema.oneOf.length)
  for (const event of shapes.values()) {
    for (const key of Object.keys(event)) {
      for (const value of [undefined, null, 0, 1, -1, 1.5, '', 'stop', true, [], { a: 1 }]) {
        const changed = JSON.parse(JSON.stringify({ ...event, [key]: value }))
        expect(isUnifiedEvent(changed), JSON.stringify(changed)).toBe(fitsSchema(changed))
      }
    }
  }
})

test('the SSE form carries the whole message of every case of every dialect', async () => {
  for (const { id, events } of streams) {
    expect(await fold(decode('unified', encode('unified', events))), id).toEqual(await fold(events))
  }
})

test('a message that was taken from a fold is not changed by later events', () => {
  const folding = createFold()
  folding.push({ type: 'text_delta', text: 'High' })
  const early = folding.message()
  folding.push({ type: 'text_delta', text: ' tide' })
  folding.push({ type: 'done', finish: 'stop' })
  expect(early).toMatchObject({ text: 'High', parts: [{ text: 'High' }], finish: 'truncated' })
  expect(folding.message()).toMatchObject({ text: 'High tide', finish: 'stop' })
})
