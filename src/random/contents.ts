import type { Dialect } from '../dialects/dialect.ts'

/** What a random message may hold besides text. */
export const CONTENTS = ['reasoning', 'tool calls', 'usage'] as const

export type Content = (typeof CONTENTS)[number]

export function carriesContent({ carries }: Dialect, content: Content): boolean {
  return carries === 'everything' || carries.includes(content)
}
