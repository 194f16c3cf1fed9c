import { createAnthropic } from '@ai-sdk/anthropic'
import { streamText } from 'ai'
import { answering, KEY, MODEL, PROMPT } from '../../adapters/shared/offline.ts'
import type { Reproductions } from '../reproduction.ts'
import { collect, payloads } from '../streams.ts'

const START = {
  type: 'message_start',
  message: {
    id: 'msg_1',
    type: 'message',
    role: 'assistant',
    model: MODEL,
    content: [],
    usage: { input_tokens: 9, output_tokens: 1 },
  },
}
const END = { type: 'message_delta', delta: { stop_reason: 'end_turn' }, usage: { output_tokens: 6 } }

async function errorsFor(...events: Record<string, unknown>[]): Promise<string[]> {
  const model = createAnthropic({
    apiKey: KEY,
    fetch: answering(payloads(START, ...events, END, { type: 'message_stop' })),
  })(MODEL)
  const parts = await collect(streamText({ model, prompt: PROMPT, maxRetries: 0, onError() {} }).fullStream)
  return parts.flatMap((part) => (part.type === 'error' ? (part.error as Error).name : []))
}

export default {
  'anthropic.unknown-events': {
    run: async () => ({ without: await errorsFor(), with: await errorsFor({ type: 'buoy_report' }) }),
    required: { without: [], with: [] },
    received: { without: [], with: ['AI_TypeValidationError'] },
  },
} satisfies Reproductions
