import { type Aspect, mismatch } from '../../../harness/suites/dialect/compare.ts'
import type { Meaning } from '../../../harness/suites/dialect/meaning.ts'
import type { DialectName } from '../../../src/dialects/names.ts'
import { anthropic } from '../sdks/anthropic.ts'
import { braintrust } from '../sdks/braintrust.ts'
import { cohere } from '../sdks/cohere.ts'
import { genai } from '../sdks/genai.ts'
import { openaiChat, openaiResponses } from '../sdks/openai.ts'
import type { Sdk } from '../sdks/sdk.ts'

export const sdks = {
  'openai-chat': openaiChat,
  'openai-responses': openaiResponses,
  anthropic,
  gemini: genai,
  cohere,
  braintrust,
} satisfies Partial<Record<DialectName, Sdk>>

export type Vendor = keyof typeof sdks
export const vendors = Object.keys(sdks) as Vendor[]

export interface Difference {
  aspect: Aspect
  /** The SDK's own account of the stream. */
  reply: Meaning
}

const DETAILS: string[] = ['call ids', 'inputTokens', 'outputTokens', 'other choices']

/** How the SDK's reading of a stream differs from the first accepted one, unless it is one of them. */
export async function differenceOf(sdk: Sdk, bytes: Uint8Array, accepted: Meaning[]): Promise<Difference | undefined> {
  const reply: Meaning = { text: '', reasoning: '', toolCalls: [] }
  await sdk.read(new Blob([bytes]).stream(), reply).catch((error: unknown) => {
    reply.error = { message: `threw ${error instanceof Error ? error : JSON.stringify(error)}` }
  })
  const has = (what: string): boolean => [...DETAILS, ...sdk.features].includes(what)
  const [aspect, ...others] = accepted.map((each) =>
    mismatch(each, reply, { has, bare: false, truncationWords: undefined }),
  )
  return aspect && others.every(Boolean) ? { aspect, reply } : undefined
}

export function describe({ aspect, reply }: Difference): string {
  const shown = { 'false alarm': reply.error, text: reply.text, tools: reply.toolCalls, usage: reply.usage }
  const value = aspect in shown ? shown[aspect as keyof typeof shown] : reply
  return `${aspect}: ${JSON.stringify(value)?.slice(0, 300) ?? 'none'}`
}
