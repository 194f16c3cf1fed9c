import type { UnifiedEvent } from '../generated/unified.ts'
import { classify, type Emit } from '../unified/events.ts'
import type { Dialect, Wire } from './dialect.ts'
import { spellFrame } from './framer.ts'
import { dialectNamed } from './index.ts'
import type { DialectName } from './names.ts'
import { narrow } from './narrow.ts'

export interface EncodeOptions {
  /** Called once for each kind of thing that the dialect cannot carry, with a sentence that says so. */
  onLoss?: (warning: string) => void
}

export interface Encoder {
  push(event: UnifiedEvent): void
  /** Without a `done` event before it, what has been written reads as truncated. */
  end(): void
}

const utf8 = new TextEncoder()

export function createFrameWriter(dialect: Dialect, wire: Wire): Emit {
  const write = dialect.createWriter(wire)
  return dialect.carries === 'everything' ? write : narrow(dialect.carries, wire.lose, write)
}

export function createEncoder(
  name: DialectName,
  onBytes: (bytes: Uint8Array) => void,
  { onLoss }: EncodeOptions = {},
): Encoder {
  const dialect = dialectNamed(name)
  const lost = new Set<string>()
  const write = createFrameWriter(dialect, {
    send: (frame) => onBytes(utf8.encode(spellFrame(dialect, frame))),
    lose(what) {
      if (!lost.has(what)) onLoss?.(`${name} cannot carry ${what}.`)
      lost.add(what)
    },
  })
  let ended = false

  function push(event: UnifiedEvent): void {
    if (classify(event) !== 'event') {
      throw new TypeError(`This is no event of the unified format: ${JSON.stringify(event)?.slice(0, 200)}`)
    }
    if (ended) throw new Error(`A ${event.type} event follows done, which must be the last.`)
    ended = event.type === 'done'
    write(event)
  }

  return {
    push,
    end() {
      if (!ended) push({ type: 'done', finish: 'truncated' })
    },
  }
}

/** Gives the bytes of each event of the dialect's stream. */
export function encode(
  dialect: DialectName,
  events: Iterable<UnifiedEvent> | AsyncIterable<UnifiedEvent>,
  options?: EncodeOptions,
): AsyncGenerator<Uint8Array, void> {
  const written: Uint8Array[] = []
  const encoder = createEncoder(dialect, (bytes) => written.push(bytes), options)

  async function* run(): AsyncGenerator<Uint8Array, void> {
    for await (const event of events) {
      encoder.push(event)
      yield* written.splice(0)
    }
    encoder.end()
    yield* written
  }
  return run()
}
