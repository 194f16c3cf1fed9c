import Anthropic from '@anthropic-ai/sdk'
import { answering, REQUEST, type Sdk } from './sdk.ts'

const FINISHES: Record<string, string> = {
  end_turn: 'stop',
  stop_sequence: 'stop',
  max_tokens: 'length',
  model_context_window_exceeded: 'length',
  tool_use: 'tool_calls',
  refusal: 'content_filter',
}

export const anthropic: Sdk = {
  name: '@anthropic-ai/sdk',
  features: ['reasoning', 'tools', 'usage', 'finish', 'errors', 'signatures', 'server-tools'],
  async read(body, reply) {
    const client = new Anthropic({ apiKey: 'none', fetch: answering(body), maxRetries: 0, logLevel: 'off' })
    // The beta helper knows every kind of block.
    const stream = client.beta.messages.stream({ ...REQUEST, max_tokens: 1 })
    stream.on('text', (text) => {
      reply.text += text
    })
    const { content, usage, stop_reason: reason } = await stream.finalMessage()
    reply.text = content.map((block) => (block.type === 'text' ? block.text : '')).join('')
    reply.signatures = []
    reply.serverTools = []
    for (const block of content) {
      if (block.type === 'thinking') reply.reasoning += block.thinking
      if (block.type === 'thinking' && block.signature) reply.signatures.push(block.signature)
      if (block.type === 'redacted_thinking') reply.signatures.push(block.data)
      if (block.type === 'server_tool_use' || block.type === 'mcp_tool_use') reply.serverTools.push(block.name)
      if (block.type === 'tool_use') {
        reply.toolCalls.push({ id: block.id, name: block.name, arguments: JSON.stringify(block.input) })
      }
    }
    const cached = (usage.cache_read_input_tokens ?? 0) + (usage.cache_creation_input_tokens ?? 0)
    reply.usage = { inputTokens: usage.input_tokens + cached, outputTokens: usage.output_tokens }
    reply.finish = FINISHES[reason ?? ''] ?? 'other'
  },
}
