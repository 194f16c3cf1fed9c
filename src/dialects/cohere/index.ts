import type { Dialect } from '../dialect.ts'
import { createOrderCheck } from './order.ts'
import { createReader } from './reader.ts'
import { createWriter } from './writer.ts'

export const cohere: Dialect = {
  sdkUsesCamelCase: true,
  owns: ({ type }) =>
    typeof type === 'string' && /^(message|content|tool-plan|tool-call|citation)-(start|delta|end)$/.test(type),
  createReader,
  carries: ['reasoning', 'tool plans', 'tool calls', 'citations', 'usage'],
  createWriter,
  createOrderCheck,
}
