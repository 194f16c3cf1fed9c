import { eventsOf, messageOf } from './shared.js'

const FILTERED = /SAFETY|RECITATION|BLOCKLIST|PROHIBITED|SPII|ARMOR/

function partOf(part) {
  const { functionCall: call, thoughtSignature: signature } = part
  if (call)
    return { type: 'tool_call', id: call.id, name: call.name, arguments: JSON.stringify(call.args ?? {}), signature }
  return { type: part.thought ? 'reasoning' : 'text', text: part.text ?? '', signature }
}

export default async function parse(body) {
  const parts = []
  let usage
  let reason

  for await (const { data } of eventsOf(body)) {
    const chunk = JSON.parse(data)
    if (chunk.error) throw new Error(chunk.error.message)
    if (chunk.promptFeedback?.blockReason) reason = 'SAFETY'
    if (chunk.usageMetadata) {
      const { promptTokenCount = 0, candidatesTokenCount = 0, thoughtsTokenCount = 0 } = chunk.usageMetadata
      usage = { inputTokens: promptTokenCount, outputTokens: candidatesTokenCount + thoughtsTokenCount }
    }
    const candidate = chunk.candidates?.find((each, position) => (each.index ?? position) === 0)
    for (const part of candidate?.content?.parts ?? []) parts.push(partOf(part))
    if (candidate?.finishReason) reason = candidate.finishReason
  }
  const finish = { STOP: 'stop', MAX_TOKENS: 'length' }[reason] ?? (FILTERED.test(reason) ? 'content_filter' : 'other')
  return messageOf(parts, { usage, finish: reason ? finish : 'truncated' })
}
