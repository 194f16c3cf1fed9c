/** The highest `since` of any case. A release that adds cases raises it. */
export const CORPUS_VERSION = 2

export function complaintAboutPin(pin: number): string | undefined {
  if (!Number.isInteger(pin) || pin < 1) return `A version of the corpus is a whole number from 1, not ${pin}.`
  if (pin <= CORPUS_VERSION) return undefined
  return `The corpus is pinned to version ${pin}, and this release has version ${CORPUS_VERSION}; upgrade sse-conformance.`
}
