/** One stream, and how it is handed to a fresh parser. */
export interface Trial {
  bytes: Uint8Array
  /** Ascending offsets at which a read ends. A repeated offset, or one at either end, makes an empty read. */
  cuts: readonly number[]
  twist?: Twist
}

/** Reads that are views into a larger buffer; a second stream beside this one; or this one after a broken one. */
export type Twist = 'views' | 'beside' | 'after'

/** One thing that a parser gave, copied at that moment. */
export interface Item {
  /** A `parsed` item is an event whose data was not text. For it and for `other`, `data` is JSON. */
  kind: 'event' | 'parsed' | 'text' | 'retry' | 'comment' | 'other'
  data: string
  event: string | undefined
  id: string | undefined
  retry: string | undefined
}

/** After any ending but `done` and `threw`, a real caller would have been left without a result. */
export type Ending = 'done' | 'threw' | 'uncaught' | 'stalled' | 'flooded' | 'timeout' | 'exited' | 'memory' | 'crashed'

export interface Outcome {
  items: Item[]
  ending: Ending
  /** What happened, in words, for any ending but `done`. */
  detail?: string
  /** The parser called an error callback. Some do so for harmless lines, so this alone is no fault. */
  complained?: true
  /** An object as it was when given, and as the parser had left it by the end. */
  altered?: [Item, Item]
}

/** Output that a parser gave only once the stream had closed. */
export interface Delay {
  trial: Trial
  due: Item[]
  whileOpen: Outcome
  /** The parser still had a timer running, so the harness could only wait for a while. */
  onClock: boolean
}

/** A stream too large to send about: `unit`, `times` over, between `head` and `tail`. */
export interface Load {
  head: string
  unit: string
  times: number
  tail: string
  readBytes: number
}

export interface Sample {
  outcome: Outcome
  milliseconds: number
  /** Output is counted instead of kept. */
  events: number
  dataLength: number
  /** Undefined if it could not be told. */
  retainedBytes?: number | undefined
}

/** What a sample is of: the parser's time, the reference parser's time, or the memory that the parser holds on to. */
export type Gauge = 'time' | 'reference-time' | 'memory'

/**
 * A parser under test, wherever it lives. Calls may overlap, and are served in turn. Nothing that the parser does
 * makes them throw or hang.
 */
export interface Subject {
  /** Runs the trials in order, stopping after one that ends badly. Outcomes equal to the first are that same object. */
  run(trials: Trial[]): Promise<Outcome[]>
  /** Finds the first trial that holds back output while its stream stays open, beyond `closingItems` items. */
  findDelay(trials: Trial[], closingItems: number): Promise<Delay | undefined>
  sample(load: Load, gauge: Gauge): Promise<Sample>
  /** Grows, by about one for each quarter second, as time goes on waiting for the parser and restarting it. */
  readonly setbacks: number
}

export function whole(bytes: Uint8Array): Trial {
  return { bytes, cuts: [] }
}

export function bytesOfLoad({ head, unit, times, tail }: Load): Uint8Array {
  const body = Buffer.alloc(Buffer.byteLength(unit) * times, unit)
  return new Uint8Array(Buffer.concat([Buffer.from(head), body, Buffer.from(tail)]))
}

export function endedBadly({ ending }: Outcome): boolean {
  return ending !== 'done' && ending !== 'threw'
}

export async function runOne(subject: Pick<Subject, 'run'>, trial: Trial): Promise<Outcome> {
  const [outcome] = await subject.run([trial])
  if (!outcome) throw new Error('A trial was lost without an outcome.')
  return outcome
}
