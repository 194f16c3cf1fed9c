import type { GeminiEvent } from '../../generated/gemini.ts'
import type { Usage } from '../../generated/message.ts'
import { isFields, parseJson } from '../../json.ts'
import { CUT_SHORT, type Emit, type EventOf } from '../../unified/events.ts'
import { identify, inSequence } from '../calls.ts'
import { LATE_USAGE, type Wire } from '../dialect.ts'
import { wordFor } from '../reply.ts'
import { FINISHES } from './reader.ts'

export function createWriter({ send, lose }: Wire): Emit {
  const candidates = new Map<number, Emit>()
  let start: EventOf<'start'> | undefined
  let usage: Usage | undefined
  let sentUsage: Usage | undefined

  function usageMetadata(): GeminiEvent['usageMetadata'] {
    sentUsage = usage
    if (!usage) return undefined
    const { inputTokens, outputTokens, cachedInputTokens, reasoningTokens } = usage
    const thoughts = reasoningTokens && Math.min(reasoningTokens, outputTokens ?? reasoningTokens)
    return {
      promptTokenCount: inputTokens,
      candidatesTokenCount: outputTokens && outputTokens - (thoughts ?? 0),
      thoughtsTokenCount: thoughts,
      cachedContentTokenCount: cachedInputTokens,
      totalTokenCount: (inputTokens ?? 0) + (outputTokens ?? 0),
    }
  }

  const sendChunk = (chunk: GeminiEvent): void => send({ data: JSON.stringify(chunk) })

  function createCandidate(index: number): Emit {
    let open: { call: EventOf<'tool_call'>; json: string } | undefined

    function sendPart(part: object, thoughtSignature?: string, finishReason?: string): void {
      sendChunk({
        candidates: [{ content: { parts: [{ ...part, thoughtSignature }], role: 'model' }, finishReason, index }],
        usageMetadata: usageMetadata(),
        modelVersion: start?.model,
        responseId: start?.id,
      })
    }

    /** A call is sent whole, so it waits for the event after its last piece. */
    function closeCall(cutShort: boolean): void {
      if (!open) return
      const { call, json } = open
      const args = parseJson(json || (cutShort ? '' : '{}'))
      open = undefined
      if (isFields(args))
        sendPart({ functionCall: { id: call.id, name: identify(call, lose).name, args } }, call.signature)
      else lose('a call whose arguments are not a whole JSON object')
    }

    return inSequence(lose, (event) => {
      if (event.type !== 'json_delta')
        closeCall(event.type === 'error' || (event.type === 'done' && CUT_SHORT.includes(event.finish)))
      else if (open) open.json += event.json

      if (event.type === 'text_delta') sendPart({ text: event.text }, event.signature)
      else if (event.type === 'reasoning_delta') sendPart({ text: event.text, thought: true }, event.signature)
      else if (event.type === 'tool_call') open = { call: event, json: '' }
      else if (event.type === 'media') {
        sendPart({ inlineData: { mimeType: event.mediaType, data: event.base64 } }, event.signature)
      } else if (event.type === 'error') {
        if (index > 0) lose('an error of a further choice')
        else sendChunk({ error: { code: 500, message: event.message, status: event.code ?? 'INTERNAL' } })
      } else if (event.type === 'done' && event.finish !== 'truncated' && event.finish !== 'error') {
        sendPart({ text: '' }, undefined, wordFor(FINISHES, event, lose))
      }
    })
  }

  return (event) => {
    if (event.type === 'start') start = event
    else if (event.type === 'usage') usage = { ...usage, ...event }
    else {
      const [index, inner] = event.type === 'choice' ? [event.index, event.event] : [0, event]
      if (!candidates.has(index)) candidates.set(index, createCandidate(index))
      candidates.get(index)?.(inner)
      if (event.type === 'done' && usage !== sentUsage) lose(LATE_USAGE)
    }
  }
}
