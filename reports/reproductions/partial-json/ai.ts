import { parsePartialJson } from 'ai'
import type { Reproductions } from '../reproduction.ts'

const parse = async (text: string): Promise<unknown> => (await parsePartialJson(text)).value

export default {
  'partial-json.never-withdrawn': {
    run: async () => [await parse('['), await parse('[-')],
    required: [[], []],
    received: [[], undefined],
  },
  'partial-json.numbers': {
    run: () => parse('{"mass":8E+3,'),
    required: { mass: 8000 },
    received: { mass: 8 },
  },
  'partial-json.whole-numbers': {
    run: () => parse('[12'),
    required: [],
    received: [12],
  },
} satisfies Reproductions
