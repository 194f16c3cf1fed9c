import type { Dialect } from '../dialect.ts'
import { createOrderCheck } from './order.ts'
import { createReader } from './reader.ts'
import { createWriter } from './writer.ts'

export const openaiResponses: Dialect = {
  owns: (payload) => String(payload.type).startsWith('response.') || 'sequence_number' in payload,
  createReader,
  carries: ['reasoning', 'signatures on reasoning', 'refusals', 'tool calls', 'citations', 'usage'],
  createWriter,
  createOrderCheck,
}
