export type Selection = (id: string) => boolean

/** Selects the ids that hold any of the words, or all if there is none. Throws for a word that selects nothing. */
export function selectionOf(words: string[], ids: string[]): Selection {
  const idle = words.find((word) => !ids.some((id) => id.includes(word)))
  if (idle !== undefined) throw new Error(`"${idle}" is part of none of these:\n${ids.join('\n')}`)
  return (id) => words.length === 0 || words.some((word) => id.includes(word))
}
