export const messageMutants = [
  ['parses the sentinel', 'sentinel', ["if (data === '[DONE]') break", ''], ['      break\n', '']],
  [
    'takes ERROR for a normal stop',
    'errors',
    ["if (delta.finish_reason === 'ERROR') throw new Error(delta.error)", ''],
    ['{ COMPLETE', "{ ERROR: 'stop', COMPLETE"],
  ],
  [
    'rejects null for arguments',
    'null-arguments',
    [
      '      const counts',
      "if (message.toolCalls.some((each) => each.arguments === 'null')) throw new Error('No object')\nconst counts",
    ],
  ],
  ['drops the plan', 'plans', ['message.plan += plan', 'void 0']],
  ['drops thinking', 'reasoning', ["message.reasoning += content?.thinking ?? ''", '']],
  [
    'gives billed units for tokens',
    'billed-units',
    ['delta.usage?.tokens ?? delta.usage?.billed_units', 'delta.usage?.billed_units'],
  ],
  ['looks for the sentinel inside the text', 'dialect.opaque-text', ["data === '[DONE]'", "data.includes('[DONE]')"]],
]
