import { countOf, type Fields, fieldsOf, isFields, listOf, textOf } from '../../json.ts'
import type { Reply } from '../reply.ts'

/** Returns the function that reads the citations and grounding in each chunk of one candidate. */
export function createCitations(reply: Reply): (candidate: Fields) => void {
  // Later chunks may repeat a citation, or point at a source that came earlier.
  const given = new Set<string>()
  const sources: Fields[] = []

  function cite({ uri, title }: Fields, { startIndex, endIndex, text }: Fields, source: unknown): void {
    const key = JSON.stringify([source, startIndex, endIndex])
    if (given.has(key)) return
    given.add(key)
    const end = countOf(endIndex)
    // A start of 0 is left out, like any default value of Google's.
    const span = end !== undefined && { start: countOf(startIndex) ?? 0, end, unit: 'bytes' as const }
    reply.emit({ type: 'citation', url: textOf(uri), title: textOf(title), text: textOf(text), ...span, source })
  }

  return ({ citationMetadata, groundingMetadata }) => {
    const { citationSources, citations } = fieldsOf(citationMetadata)
    for (const source of listOf(citationSources ?? citations)) cite(source, source, source)
    if (!isFields(groundingMetadata)) return

    const { groundingChunks, groundingSupports, ...rest } = groundingMetadata
    for (const source of listOf(groundingChunks)) sources.push(source)
    const supports = listOf(groundingSupports)
    for (const { segment, groundingChunkIndices: indexes } of supports) {
      for (const index of Array.isArray(indexes) ? indexes : []) {
        const source = sources[countOf(index) ?? -1]
        cite(fieldsOf(Object.values(source ?? {})[0]), fieldsOf(segment), source)
      }
    }
    const uncited = supports.length > 0 ? rest : groundingMetadata
    if (Object.keys(uncited).length > 0) reply.extension('gemini.groundingMetadata', uncited)
  }
}
