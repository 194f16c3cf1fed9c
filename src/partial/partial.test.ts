import { execFileSync } from 'node:child_process'
import { join } from 'node:path'
import { Ajv2020 } from 'ajv/dist/2020.js'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { scratch } from '../../harness/testing/command.ts'
import { packageRoot } from '../corpus/package-root.ts'
import { createPartialParser, PartialJsonError, parsePartials, partialSchema, partialTypes } from './index.ts'

const text = { type: 'string' }
const integer = { type: 'integer' }
const classOf = (properties) => ({ type: 'object', properties, required: Object.keys(properties) })
const listOf = (items) => ({ type: 'array', items })

function read(source, schema, options) {
  const parser = createPartialParser(schema, { copy: true, ...options })
  const snapshots = source.split('|').map((piece) => parser.push(piece))
  return { snapshots, final: parser.end() }
}

async function collect(iterable) {
  const all = []
  for await (const each of iterable) all.push(each)
  return all
}

describe('without a schema', () => {
  test('any document gives the value of JSON.parse, and copies are as each snapshot was', () => {
    const same = (source, size) => {
      const [inPlace, copying] = [createPartialParser(), createPartialParser(undefined, { copy: true })]
      const pieces = source.match(new RegExp(`.{1,${size}}`, 'gs'))
      const asTheyWere = pieces.map((piece) => JSON.stringify(inPlace.push(piece)))
      expect(pieces.map((piece) => copying.push(piece)).map((each) => JSON.stringify(each))).toEqual(asTheyWere)
      expect(inPlace.end()).toEqual(JSON.parse(source))
    }
    fc.assert(fc.property(fc.json({ stringUnit: 'binary' }), fc.integer({ min: 1, max: 9 }), same), {
      seed: 1,
      numRuns: 300,
    })
  })

  test('a long string is whole across the blocks that it is kept in', () => {
    const long = 'ebb 🦊\n'.repeat(1000)
    const parser = createPartialParser()
    const shown = JSON.stringify([long, 'b'])
      .match(/.{1,3}/gs)
      .map((piece) => parser.push(piece)[0])
    expect(shown.every((each) => long.startsWith(each) && each.isWellFormed())).toBe(true)
    expect(parser.end()).toEqual([long, 'b'])
  })

  test('__proto__ is kept as data', () => {
    const { snapshots, final } = read('{"__proto__":{"a":"b|"}}')
    for (const value of [...snapshots, final]) expect(JSON.stringify(value)).toBe('{"__proto__":{"a":"b"}}')
  })

  test.for([
    ['{\n  "a": [1,|\n  ]', 'malformed', 'Expected a value, but found "]" at line 3, column 3 (offset 15).'],
    ['{"a" 1', 'malformed', 'Expected ":", but found "1" at line 1, column 6 (offset 5).'],
    ['[01]', 'malformed', 'Expected "," or "]", but found "1" at line 1, column 3 (offset 2).'],
    [
      '["a\nb"]',
      'malformed',
      'Expected an escape for a control character, but found U+000A at line 1, column 4 (offset 3).',
    ],
    ['{} x', 'malformed', 'Expected nothing after the document, but found "x" at line 1, column 4 (offset 3).'],
    ['["a|b', 'truncated', 'Expected a closing quote, but the text ends at line 1, column 5 (offset 4).'],
    ['', 'truncated', 'Expected a value, but the text ends at line 1, column 1 (offset 0).'],
  ])('%j is %s', ([source, code, message]) => {
    expect(() => read(source)).toThrow(expect.objectContaining({ code, message, name: 'PartialJsonError' }))
  })

  test('after an error the snapshot stays, and each call throws that error again', () => {
    const parser = createPartialParser()
    expect(() => parser.push('{"a":1,"b":"x\\q')).toThrow(PartialJsonError)
    expect(parser.snapshot).toEqual({ a: 1, b: 'x' })
    expect(() => parser.push('"}')).toThrow('offset 14')
    expect(() => parser.end()).toThrow('offset 14')
  })

  test.for([[undefined], [listOf({ $ref: '#' })]])('nesting ends at 1,000 levels, with the schema %j', ([schema]) => {
    expect(JSON.stringify(read(`${'['.repeat(1000)}|${']'.repeat(1000)}`, schema).final)).toHaveLength(2000)
    expect(() => read('['.repeat(1e6), schema)).toThrow(expect.objectContaining({ code: 'too-deep', offset: 1000 }))
    expect(() => read('[[[', schema, { maxDepth: 2 })).toThrow('beyond 2 levels')
  })

  test('bytes and a senseless limit are refused', () => {
    expect(() => createPartialParser().push(Buffer.from('{}'))).toThrow('must be a string')
    expect(() => createPartialParser(undefined, { maxDepth: 0 })).toThrow(RangeError)
  })
})

describe('parsePartials', () => {
  test('yields only for pieces that change the snapshot, and then has the final value', async () => {
    const partials = parsePartials(['{"a', 'b"', ':1', '2', '}'], undefined, { copy: true })
    expect(await collect(partials)).toEqual([{}, { ab: 12 }])
    expect(partials.final).toEqual({ ab: 12 })
    expect(await collect(parsePartials(['1', '2']))).toEqual([12])
  })

  test('answers calls of next that overlap in their order', async () => {
    const partials = parsePartials(['"a', 'b', 'c"'])
    const results = await Promise.all([1, 2, 3, 4, 5].map(() => partials.next()))
    expect(results.map(({ value }) => value)).toEqual(['a', 'ab', 'abc', undefined, undefined])
  })

  test('ends its source when the caller leaves, and after the last snapshot before an error', async () => {
    let ended = 0
    async function* source() {
      try {
        yield* ['[1,', '2,@', ']']
      } finally {
        ended++
      }
    }
    for await (const _ of parsePartials(source())) break
    const partials = parsePartials(source())
    await partials.next()
    expect((await partials.next()).value).toEqual([1, 2])
    await expect(partials.next()).rejects.toThrow(PartialJsonError)
    expect([ended, await partials.next()]).toEqual([2, { done: true, value: undefined }])
  })

  test('passes on the error of its source', async () => {
    const failing = new ReadableStream({ pull: (controller) => controller.error(new Error('reset')) })
    await expect(collect(parsePartials(failing))).rejects.toThrow('reset')
  })
})

describe('with a schema', () => {
  const order = classOf({ items: listOf(classOf({ count: integer, size: { enum: ['S', 'M'] } })) })

  test.for([
    ['{"items":[{"count":"2"', 'Expected an integer for $.items[0].count, but found a string at line 1, column 20'],
    ['{"items":[{"count":2.5,', 'Expected an integer for $.items[0].count, but found 2.5'],
    ['{"items":[{"size":"XL"', 'Expected "S" or "M" for $.items[0].size, but found "XL"'],
    ['{"items":[{"count":2}', '$.items[0] lacks the field "size"'],
    ['{}', '$ lacks the field "items"'],
    ['```\n[|{"items":[]}]', 'Expected an object for $, but found an array at line 2, column 1'],
  ])('%s does not fit', ([source, message]) => {
    expect(() => read(source, order)).toThrow(
      expect.objectContaining({ code: 'mismatch', message: expect.stringContaining(message) }),
    )
  })

  test('a union of recursive classes whose tags come last is read without trying each path', () => {
    const node = (tag) => ({ properties: { next: { $ref: '#' }, tag: { const: tag } }, required: ['tag'] })
    const source = `${'{"next":'.repeat(200)}{"tag":"a"}${',"tag":"b"}'.repeat(200)}`
    expect(read(source, { anyOf: [node('a'), node('b')] }).final).toEqual(JSON.parse(source))
  })

  test('a union takes an element back if it turns out to be a member that is withheld', () => {
    const schema = listOf({ anyOf: [classOf({ a: text }), { ...classOf({ b: text }), 'x-stream': ['done'] }] })
    expect(read('[{|"b":"x|"}]', schema).snapshots).toEqual([[{ a: null }], [], [{ b: 'x' }]])
  })

  test('tuples, nullable, a lone allOf, definitions, extra keys and any value are read', () => {
    const properties = {
      pair: { type: 'array', prefixItems: [integer, text], items: false },
      maybe: { ...text, nullable: true },
      wrapped: { allOf: [{ $ref: '#/definitions/a~1b' }] },
      free: {},
    }
    const schema = { properties, additionalProperties: integer, definitions: { 'a/b': classOf({ n: integer }) } }
    const value = { pair: [1, 'a'], maybe: null, wrapped: { n: 1 }, free: [{ x: null }], extra: 4 }
    const { snapshots, final } = read([...JSON.stringify(value)].join('|'), schema)
    expect(final).toEqual(value)
    expect(snapshots.every(new Ajv2020().compile(partialSchema(schema)))).toBe(true)
    expect(() => read('{"pair":[1,"a",2', schema)).toThrow('Expected nothing for $.pair[2]')
  })

  test('the last of two equal keys wins, and an optional field that never came is Complete', () => {
    const schema = { properties: { a: integer, b: { ...text, 'x-stream': ['with_state'] } } }
    const { snapshots, final } = read('{"a":1,"a":2}', schema)
    expect([snapshots, final]).toStrictEqual([[{ a: 2, b: { value: null, state: 'Complete' } }], { a: 2 }])
  })

  test('brackets in prose show nothing, and the first of them is reported if no document follows', () => {
    expect(read('See [|note] or [|{"a":"x"}] too', listOf(classOf({ a: text }))).snapshots).toEqual([
      undefined,
      undefined,
      [{ a: 'x' }],
    ])
    expect(() => read("It is {'a': 1}", classOf({ a: integer }))).toThrow('found "\'" at line 1, column 8')
    expect(read('[Note] |{"a":1}', classOf({ a: integer })).snapshots).toEqual([undefined, { a: 1 }])
    expect(() => read('So: [[1],[2]]', listOf(integer))).toThrow('Expected an integer for $[0], but found an array')
    expect(() => read('No.', classOf({ a: integer }))).toThrow('Expected "{", but the text ends')
    expect(() => read('So: {}', {}, { prose: false })).toThrow('found "S"')
  })

  test.for([
    [{ 'x-stream': ['notnull'] }, 'has "x-stream": ["notnull"]; write'],
    [{ properties: { a: { 'x-stream-done': true } } }, 'at #/properties/a has x-stream-done; write'],
    [{ $ref: 'https://example.com/a.json' }, 'only a pointer into the same schema'],
    [{ $ref: '#/$defs/missing' }, 'which does not exist'],
    [{ anyOf: [{ $ref: '#' }] }, 'refers to itself'],
    [{ allOf: [{}, {}] }, 'several schemas in allOf'],
    [{ patternProperties: {} }, 'uses patternProperties'],
    [{ type: 'int' }, 'unknown type "int"'],
    [null, 'neither an object nor a boolean'],
  ])('the schema %j is refused at the call', ([schema, message]) => {
    expect(() => parsePartials([], schema)).toThrow(message)
  })
})

describe('the partial form of a schema', () => {
  const schema = {
    title: 'Post',
    ...classOf({
      kind: { enum: ['note', 'alert'], 'x-stream': ['not_null'] },
      body: { ...text, minLength: 9, 'x-stream': ['with_state'] },
      author: { $ref: '#/$defs/Person' },
      editor: { $ref: '#/$defs/Person', 'x-stream': ['done'] },
      replies: listOf({ $ref: '#' }),
    }),
    $defs: { Person: classOf({ name: text, age: integer }) },
  }
  const least = { kind: 'note', body: { value: null, state: 'Pending' } }
  const right = [
    least,
    { ...least, author: { name: 'A', age: null }, editor: null, replies: [{ ...least, replies: null }] },
  ]
  const wrong = [
    { ...least, kind: null },
    { ...least, kind: 'no' },
    { ...least, body: 'text' },
    { ...least, editor: { name: 'A', age: null } },
    { ...least, author: { age: '4' } },
    { ...least, replies: [null] },
  ]

  test('allows what can be a snapshot, and nothing else', () => {
    const fits = new Ajv2020().compile(partialSchema(schema))
    expect(right.map((each) => fits(each))).not.toContain(false)
    expect(wrong.map((each) => fits(each))).not.toContain(true)
  })

  const { folder, write } = scratch()
  test('has types of which the compiler says the same', async () => {
    const lines = [
      ...right.map((each) => `take(${JSON.stringify(each)})`),
      ...wrong.map((each) => `// @ts-expect-error\ntake(${JSON.stringify(each)})`),
    ]
    const types = await partialTypes(schema)
    expect(types).toContain('export interface PartialPost')
    write('types.ts', `${types}\ndeclare function take(snapshot: Snapshot): void\n${lines.join('\n')}`)
    execFileSync(join(packageRoot, 'node_modules/.bin/tsc'), ['--noEmit', '--strict', 'types.ts'], {
      cwd: folder,
      encoding: 'utf8',
    })
  })
})
