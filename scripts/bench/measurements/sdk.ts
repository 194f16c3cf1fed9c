// Prints the MB/s of `decode()` and of the official SDK's raw iterator, on a long answer in reads of 16 KiB.

import { createRequire } from 'node:module'
import { workloadsOf } from '../../../harness/suites/dialect/workloads.ts'
import type * as Library from '../../../src/index.ts'
import { type Fields, fieldsOf, listOf, textOf } from '../../../src/json.ts'
import { built, inTurn, streamOf } from './in-turn.ts'

interface Streaming {
  Stream: { fromSSEResponse(response: Response, controller: AbortController): AsyncIterable<Fields> }
}

const SDKS = {
  'openai-chat': {
    entry: 'openai/streaming',
    textIn: (chunk: Fields): unknown => fieldsOf(listOf(chunk.choices)[0]?.delta).content,
  },
  anthropic: { entry: '@anthropic-ai/sdk/streaming', textIn: (event: Fields): unknown => fieldsOf(event.delta).text },
}

const dialect = process.argv[2] as keyof typeof SDKS
const { entry, textIn } = SDKS[dialect]
const { Stream } = createRequire(new URL('../../cross-check/sdks/', import.meta.url))(entry) as Streaming
const { decode } = await built<typeof Library>('src/index.js')
const { bytes, reads } = streamOf(workloadsOf(dialect), 'long-text')

function respond(): Response {
  const left = reads.values()
  return new Response(
    new ReadableStream({
      pull(controller) {
        const { done, value } = left.next()
        if (done) controller.close()
        else controller.enqueue(value)
      },
    }),
  )
}

async function reference(): Promise<number> {
  let length = 0
  for await (const event of decode(dialect, respond())) if (event.type === 'text_delta') length += event.text.length
  return length
}

async function sdk(): Promise<number> {
  let length = 0
  for await (const payload of Stream.fromSSEResponse(respond(), new AbortController()))
    length += textOf(textIn(payload))?.length ?? 0
  return length
}

const times = await inTurn(reference, sdk)
console.log(JSON.stringify(times.map((milliseconds) => bytes.length / 1000 / milliseconds)))
