import type { Dialect } from '../dialect.ts'
import { createOrderCheck } from './order.ts'
import { createReader } from './reader.ts'
import { createWriter } from './writer.ts'

export const openaiChat: Dialect = {
  owns: ({ choices, object }) => Array.isArray(choices) || object === 'chat.completion.chunk',
  createReader,
  carries: ['reasoning', 'refusals', 'tool calls', 'citations', 'usage', 'further choices'],
  createWriter,
  createOrderCheck,
}
