import { lookUp } from '../json.ts'
import { anthropic } from './anthropic/index.ts'
import { brain } from './brain/index.ts'
import { braintrust } from './braintrust/index.ts'
import { cohere } from './cohere/index.ts'
import type { Dialect } from './dialect.ts'
import { gemini } from './gemini/index.ts'
import { type DialectName, dialectNames } from './names.ts'
import { openaiChat } from './openai-chat/index.ts'
import { openaiResponses } from './openai-responses/index.ts'
import { unified } from './unified/index.ts'

export const dialects: Record<DialectName, Dialect> = {
  'openai-chat': openaiChat,
  'openai-responses': openaiResponses,
  anthropic,
  gemini,
  cohere,
  braintrust,
  brain,
  unified,
}

export function dialectNamed(name: string): Dialect {
  const dialect = lookUp<Dialect>(dialects, name)
  if (dialect) return dialect
  throw new RangeError(`There is no dialect named ${JSON.stringify(name)}; choose from ${dialectNames.join(', ')}.`)
}
