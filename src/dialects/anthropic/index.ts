import type { Dialect } from '../dialect.ts'
import { createOrderCheck } from './order.ts'
import { createReader } from './reader.ts'
import { createWriter } from './writer.ts'

export const anthropic: Dialect = {
  owns: ({ type }) => typeof type === 'string' && /^(message|content_block)_(start|delta|stop)$/.test(type),
  createReader,
  carries: ['reasoning', 'signatures on reasoning', 'tool calls', 'server-side tools', 'usage'],
  createWriter,
  createOrderCheck,
}
