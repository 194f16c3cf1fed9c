import { fieldsOf, listOf } from '../../json.ts'
import type { Dialect, Flag, OrderCheck } from '../dialect.ts'
import { createReader } from './reader.ts'
import { createWriter } from './writer.ts'

export const gemini: Dialect = {
  framing: 'sse-or-json',
  lineEnd: '\r\n',
  endsAtClose: true,
  owns: (payload) =>
    ['candidates', 'promptFeedback', 'usageMetadata'].some((key) => key in payload) ||
    /^[A-Z_]+$/.test(String(fieldsOf(payload.error).status ?? '')),
  createReader,
  carries: [
    'reasoning',
    'signatures on reasoning',
    'signatures on other parts',
    'tool calls',
    'media',
    'usage',
    'further choices',
  ],
  createWriter,
  createOrderCheck,
}

function createOrderCheck(flag: Flag): OrderCheck {
  const streaming = new Set<unknown>()
  return {
    check(chunk, frame) {
      if (frame.event !== undefined) flag('conventions', 'the event has a name, and the SDK drops such events')
      for (const [position, { index = position, content }] of listOf(chunk.candidates).entries()) {
        for (const { functionCall } of listOf(fieldsOf(content).parts)) {
          if (functionCall === undefined) continue
          const { name, willContinue } = fieldsOf(functionCall)
          if (!name && !streaming.has(index)) flag('order', 'a functionCall has no name, and continues no call')
          if (willContinue) streaming.add(index)
          else streaming.delete(index)
        }
      }
    },
    end(sawSentinel) {
      if (streaming.size > 0) flag('conventions', 'the last functionCall still says willContinue')
      if (sawSentinel) flag('order', 'the stream has [DONE], on which the SDK throws')
    },
  }
}
