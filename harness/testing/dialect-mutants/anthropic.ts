const COUNT = 'counts[name] = count'
const ARGUMENTS = 'part.arguments ||= JSON.stringify(part.input ?? {})'

export const messageMutants = [
  ['adds the final totals to the first', 'usage', [COUNT, 'counts[name] = (counts[name] ?? 0) + count']],
  ['takes usage from message_delta alone', 'kept-counts', ['addUsage(event.message.usage)', 'counts.input_tokens = 0']],
  [
    'ignores a later count of input',
    'running-usage',
    [COUNT, `if (name === 'output_tokens' || !(name in counts)) ${COUNT}`],
  ],
  ['ignores the stop reason', 'finish', ["FINISHES[reason] ?? 'other'", "'stop'"]],
  ['leaves cached input out', 'cached-input', ['counts.input_tokens + cached', 'counts.input_tokens']],
  ['ignores the error event', 'errors', ["if (event.type === 'error') throw new Error(event.error.message)", '']],
  ['takes the end of the body for success', 'truncation', ["result('truncated')", "result('stop')"]],
  [
    'parses empty input',
    'no-arguments',
    [
      ARGUMENTS,
      `if (!part.arguments && finish === 'tool_calls' && !Object.keys(part.input).length) JSON.parse('')\n${ARGUMENTS}`,
    ],
  ],
  [
    'parses each piece of input alone',
    'tool-calls dialect.cut-arguments',
    [
      'part.arguments += delta.partial_json',
      'try { JSON.parse(delta.partial_json); part.arguments = delta.partial_json } catch {}',
    ],
  ],
  ['discards input that comes with the start', 'start-input start-content', ['part.input ?? {}', '{}']],
  ['drops signatures', 'signatures', ['part.signature = delta.signature', 'void 0']],
  ['drops redacted thinking', 'redacted-thinking', ["'redacted_thinking'", "'none'"]],
  [
    'puts text before the other blocks',
    'block-order',
    [
      'messageOf(parts, { usage',
      "messageOf(parts.toSorted((a, b) => (b.type === 'text') - (a.type === 'text')), { usage",
    ],
  ],
  ['drops citations', 'citations', ['citations.push({ url: delta.citation.url })', 'void 0']],
]

export const payloadMutants = [
  ['waits for the connection to close', 'dialect.prompt-end', ["if (event.type === 'message_stop') return", '']],
  ['drops the error event', 'errors', ["event.type === 'ping'", "event.type === 'ping' || event.type === 'error'"]],
  [
    'gives its payloads only at the end',
    'sse.prompt-dispatch',
    ['    yield* events.splice(0)\n  }', '  }\n  yield* events'],
  ],
]
