import { disableErrorLogging, parse } from 'best-effort-json-parser'
import type { Reproductions } from '../reproduction.ts'

disableErrorLogging()

export default {
  'partial-json.whole-keys': {
    run: () => parse('{"nex'),
    required: {},
    received: { nex: undefined },
  },
  'partial-json.no-throw': {
    run: () =>
      Promise.resolve('{"t":"caf\\u00')
        .then(parse)
        .catch((error: Error) => error.name),
    required: { t: 'caf' },
    received: 'SyntaxError',
  },
  // The second key goes on to be "ids".
  'partial-json.never-withdrawn': {
    run: () => [parse('{"id":"x",').id, parse('{"id":"x","id').id],
    required: ['x', 'x'],
    received: ['x', undefined],
  },
  'partial-json.nothing-invented': {
    run: () => parse('[5e'),
    required: [],
    received: [5, 'e'],
  },
  'partial-json.numbers': {
    run: () => parse('[5e1,'),
    required: [50],
    received: [5, 'e1'],
  },
  'partial-json.strings': {
    run: () => Object.keys(parse('{"a":0e4,"b":"c",')),
    required: ['a', 'b'],
    received: ['a', 'e4,"b"'],
  },
  'partial-json.prototypes': {
    run: () => Object.getPrototypeOf(parse('{"__proto__":{"k":1}')).k,
    required: undefined,
    received: 1,
  },
  'partial-json.whole-numbers': {
    run: () => parse('[12'),
    required: [],
    received: [12],
  },
} satisfies Reproductions
