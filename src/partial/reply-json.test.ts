import { expect, test } from 'vitest'
import { encode } from '../index.ts'
import { decodePartials } from './index.ts'

const say = (...pieces) => pieces.map((text) => ({ type: 'text_delta', text }))
const call = (call, name, ...pieces) => [
  { type: 'tool_call', call, id: `call_${call}`, name },
  ...pieces.map((json) => ({ type: 'json_delta', call, json })),
]
const done = (finish = 'stop') => ({ type: 'done', finish })

async function snapshotsOf(events, options, dialect = 'unified') {
  const snapshots = []
  try {
    for await (const each of decodePartials(dialect, encode(dialect, events), options)) snapshots.push(each)
  } catch (error) {
    snapshots.push(error.message)
  }
  return snapshots
}

test.for(['openai-chat', 'openai-responses', 'anthropic', 'cohere', 'unified'])(
  '%s gives the arguments of the first call, after prose',
  async (dialect) => {
    const events = [
      ...say('[', 'Thinking] See [1]; I will {look}.'),
      ...call(0, 'tide', '{"port":"Hu', 'll"}'),
      ...call(1, 'wind', '{"a":1}'),
      done(),
    ]
    expect(await snapshotsOf(events, {}, dialect)).toEqual([{ port: 'Hu' }, { port: 'Hull' }])
  },
)

test.for(['openai-chat', 'anthropic', 'gemini', 'braintrust'])(
  '%s gives the JSON in its text, through a schema',
  async (dialect) => {
    const schema = { properties: { port: { type: 'string' }, depth: { type: 'number' } } }
    expect(
      await snapshotsOf([...say('```json\n{"port":"Hu', 'll","depth":4', '.5}\n```'), done()], { schema }, dialect),
    ).toEqual([
      { port: 'Hu', depth: null },
      { port: 'Hull', depth: null },
      { port: 'Hull', depth: 4.5 },
    ])
  },
)

test('a call is chosen by name or index, and the text by false', async () => {
  const events = [...say('So {"t":1}'), ...call(0, 'tide', '[0]'), ...call(1, 'wind', '[1]'), ...call(2, 'now'), done()]
  const chosen = await Promise.all(['wind', 0, 'now', false].map((tool) => snapshotsOf(events, { tool })))
  expect(chosen).toEqual([[[1]], [[0]], [{}], [{ t: 1 }]])
})

test('text that is JSON from its start is not given up for a call', async () => {
  expect(await snapshotsOf([...say('{"t":1}'), ...call(0, 'tide', '[0]'), done()])).toEqual([{ t: 1 }])
})

test.for([
  [
    'prose alone',
    [...say('No.'), done()],
    {},
    ['The reply has no JSON in its text, and no tool call; its finish is stop.'],
  ],
  ['a refusal', [{ type: 'refusal_delta', text: 'No.' }, done()], {}, [expect.stringContaining('it refuses: "No."')]],
  [
    'another tool',
    [...call(0, 'tide', '{}'), done()],
    { tool: 'wind' },
    ['The reply has no tool call named "wind"; it calls "tide".'],
  ],
  [
    'arguments that are cut off',
    [...call(0, 'tide', '["a'), done('length')],
    {},
    [['a'], expect.stringContaining('the text ends')],
  ],
  ['a call that is cut off at its start', call(0, 'tide'), {}, [expect.stringContaining('the text ends')]],
  [
    'wrong JSON after prose',
    [...say('So:\n{"a":1,@'), done()],
    {},
    [{ a: 1 }, expect.stringContaining('line 2, column 8')],
  ],
  [
    "the provider's error",
    [...say('[1,'), { type: 'error', message: 'Busy' }, done('error')],
    {},
    [[1], 'The stream reports an error: Busy'],
  ],
])('%s ends in an error, after the snapshots so far', async ([, events, options, expected]) => {
  expect(await snapshotsOf(events, options)).toEqual(expected)
})
