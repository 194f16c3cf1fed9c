// Apart from the table of dialects, so that naming them loads none.
export const dialectNames = [
  'openai-chat',
  'openai-responses',
  'anthropic',
  'gemini',
  'cohere',
  'braintrust',
  'brain',
  'unified',
] as const

export type DialectName = (typeof dialectNames)[number]
