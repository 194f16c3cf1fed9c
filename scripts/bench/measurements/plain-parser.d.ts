export default function parse(body: ReadableStream<Uint8Array>): AsyncIterable<unknown>
