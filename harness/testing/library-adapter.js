// An adapter for every suite, around the reference parsers. Its argument picks a habit that the protocol allows.

import { createInterface } from 'node:readline'
import { createDecoder } from 'sse-conformance'
import { parsePartials } from 'sse-conformance/partial'
import { createSseDecoder } from 'sse-conformance/sse'

const [habit, onlySuite] = process.argv.slice(2)

async function parse({ suite: asked, schema, lastOnly }, chunks, give) {
  const suite = onlySuite ?? asked
  if (suite === 'partial-json' || suite === 'semantic') {
    let last
    const pieces = (async function* () {
      for (const chunk of chunks) yield chunk.toString()
    })()
    for await (last of parsePartials(pieces, schema)) if (!lastOnly) give(last)
    return lastOnly && give(last)
  }
  const decoder = suite === 'sse' ? createSseDecoder(give) : createDecoder(suite, give)
  for (const chunk of chunks) decoder.push(chunk)
  decoder.end()
}

async function answer(request) {
  const reply = { id: request.id, output: [], reads: [] }
  const all = request.chunks.map((chunk) => Buffer.from(chunk, 'base64'))
  let taken = 0
  function* chunks() {
    for (const chunk of all) {
      taken++
      yield chunk
    }
    taken++
  }
  const started = performance.now()
  await parse(request, chunks(), (value) => {
    reply.output.push(structuredClone(value))
    reply.reads.push(taken)
  }).catch((error) => Object.assign(reply, { error: String(error) }))
  console.log(JSON.stringify({ ...reply, milliseconds: performance.now() - started }))
}

for await (const line of createInterface({ input: process.stdin })) {
  const request = JSON.parse(line)
  if (habit === 'out-of-order') setTimeout(() => answer(request), request.id % 3)
  else await answer(request)
}
