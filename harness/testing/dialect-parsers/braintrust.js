import { eventsOf } from './shared.js'

export default async function parse(body) {
  const message = { text: '', reasoning: '', toolCalls: [], finish: 'truncated' }
  for await (const { event, data } of eventsOf(body)) {
    if (event === 'text_delta') message.text += JSON.parse(data)
    if (event === 'reasoning_delta') message.reasoning += JSON.parse(data)
    if (event === 'json_delta') {
      message.toolCalls[0] ??= { name: '', arguments: '' }
      message.toolCalls[0].arguments += data
    }
    if (event === 'progress') JSON.parse(data)
    if (event === 'error') throw new Error(JSON.parse(data))
    if (event === 'done') return { ...message, finish: 'stop' }
  }
  return message
}
