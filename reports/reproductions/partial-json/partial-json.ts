import { parse } from 'partial-json'
import type { Reproductions } from '../reproduction.ts'

export default {
  'partial-json.final-value': {
    run: () => parse('{"a":[ ],"c":"x"}'),
    required: { a: [], c: 'x' },
    received: { a: [] },
  },
  'partial-json.never-withdrawn': {
    run: () => [parse('{"n":37'), parse('{"n":37.')],
    required: [{ n: 37 }, { n: 37 }],
    received: [{ n: 37 }, {}],
  },
  'partial-json.prototypes': {
    run: () => Object.getPrototypeOf(parse('{"__proto__":{"k":1}}')).k,
    required: undefined,
    received: 1,
  },
  // To throw would be as good.
  'partial-json.malformed': {
    run: () => parse('{"n":[1,@,3],"k":2}'),
    required: { n: [1, 3], k: 2 },
    received: { n: [1] },
  },
  'partial-json.whole-numbers': {
    run: () => parse('[12'),
    required: [],
    received: [12],
  },
} satisfies Reproductions
