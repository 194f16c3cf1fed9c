import { type Line, named, readLayout, writeLayout } from '../../framing/lines.ts'
import { traits } from './traits.ts'

const encode = (text: string): Uint8Array => new TextEncoder().encode(text)

export const PLAIN_STREAM = encode('data: a\n\n')

/**
 * Finds the rule behind a failure by experiment. It takes one trait after another out of the stream, the rarest first,
 * and blames the one whose removal makes the parser right. So a parser without CRLF is told that once, and not that it
 * breaks the rule of each case that happens to use CRLF.
 */
export function createBlame(
  fails: (bytes: Uint8Array) => Promise<boolean>,
): (bytes: Uint8Array) => Promise<string | undefined> {
  let basicFault: Promise<string | undefined> | undefined

  // A parser that gets the plainest stream wrong gets every stream wrong, and no experiment can tell more.
  async function findBasicFault(): Promise<string | undefined> {
    if (!(await fails(PLAIN_STREAM))) return undefined
    return (await fails(encode('data:a\n\n'))) ? 'sse.dispatch' : 'sse.one-space'
  }

  async function firstFailing(candidates: Uint8Array[]): Promise<Uint8Array | undefined> {
    for (const candidate of candidates) if (await fails(candidate)) return candidate
    return undefined
  }

  return async (bytes) => {
    basicFault ??= findBasicFault()
    if (await basicFault) return basicFault

    let stream = await firstFailing([bytes, retryAsData(bytes)])
    if (!stream) return undefined
    let layout = readLayout(stream)
    for (const { rule, remove } of traits) {
      const current = stream
      const candidates = remove(layout)
        .map(writeLayout)
        .filter((candidate) => Buffer.compare(candidate, current) !== 0)
      if (candidates.length === 0) continue
      const failing = await firstFailing(candidates)
      if (!failing) return rule
      stream = failing
      layout = readLayout(stream)
    }
    return undefined
  }
}

/** A misread delay is a fault with `retry` only if the same line is read well as data. */
function retryAsData(bytes: Uint8Array): Uint8Array {
  const { bom, lines } = readLayout(bytes)
  const asEvent = ({ text, end }: Line): Line[] => [
    { text: text.replace('retry', 'data'), end },
    { text: '', end },
  ]
  return writeLayout({ bom, lines: lines.flatMap((line) => (named('retry')(line) ? asEvent(line) : [line])) })
}
