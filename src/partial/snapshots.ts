/** Yields a snapshot for each piece that changes it. */
export interface Partials<Snapshot = unknown, Final = Snapshot> extends AsyncIterableIterator<Snapshot> {
  /** The finished value, without states, once the loop has run to its end. */
  readonly final: Final | undefined
}

/** A document that is fed one input after another. `read` and `end` say whether the snapshot has changed. */
export interface Growing<Input> {
  read(input: Input): boolean
  end(): boolean
  /** Throws the failure, if there is one. */
  result(): unknown
  readonly snapshot: unknown
  readonly failure: unknown
}

const DONE = { done: true, value: undefined } as const

/** Written out, because an async generator would take longer over each piece than the parser does. */
export function snapshotsOf<Input, Snapshot, Final>(
  inputs: AsyncIterable<Input> | Iterable<Input>,
  growing: Growing<Input>,
): Partials<Snapshot, Final> {
  type Result = IteratorResult<Snapshot, undefined>
  const source = iteratorOf(inputs)
  let state: 'reading' | 'ended' | 'closed' = 'reading'
  let final: Final | undefined
  /** The call of `next` that is under way. */
  let busy: Promise<Result> | undefined
  let resolve: (result: Result) => void
  let reject: (error: unknown) => void

  function keepSettlers(onResult: typeof resolve, onError: typeof reject): void {
    resolve = onResult
    reject = onError
  }

  function advance(): void {
    try {
      if (state === 'reading' && !growing.failure) Promise.resolve(source.next()).then(take, fail)
      else {
        if (state !== 'closed') final = growing.result() as Final
        state = 'closed'
        give(DONE)
      }
    } catch (error) {
      abandon(error)
    }
  }

  function take(input: IteratorResult<Input>): void {
    try {
      if (input.done && state === 'reading') state = 'ended'
      const changed = state !== 'closed' && (input.done ? growing.end() : growing.read(input.value))
      if (changed) give({ done: false, value: growing.snapshot as Snapshot })
      else advance()
    } catch (error) {
      abandon(error)
    }
  }

  function give(result: Result): void {
    busy = undefined
    resolve(result)
  }

  function fail(error: unknown): void {
    state = 'closed'
    busy = undefined
    reject(error)
  }

  function abandon(error: unknown): void {
    const failWithIt = (): void => fail(error)
    close().then(failWithIt, failWithIt)
  }

  async function close(): Promise<Result> {
    const wasReading = state === 'reading'
    state = 'closed'
    if (wasReading) await source.return?.()
    return DONE
  }

  function next(): Promise<Result> {
    if (busy) return busy.then(next, next)
    const result = new Promise(keepSettlers)
    busy = result
    advance()
    return result
  }

  const partials: Partials<Snapshot, Final> = {
    next,
    return: close,
    [Symbol.asyncIterator]: () => partials,
    get final() {
      return final
    },
  }
  return partials
}

function iteratorOf<Input>(inputs: AsyncIterable<Input> | Iterable<Input>): AsyncIterator<Input> | Iterator<Input> {
  const { [Symbol.asyncIterator]: ofAsync, [Symbol.iterator]: ofSync } = Object(inputs)
  if (!(ofAsync ?? ofSync)) throw new TypeError('The pieces must be an iterable or async iterable of strings.')
  return (ofAsync ?? ofSync).call(inputs)
}
