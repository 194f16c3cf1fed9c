/** What every async iterator inherits, such as `Symbol.asyncIterator`, and in newer engines the helpers. */
const ASYNC_ITERATOR: object = Object.getPrototypeOf(Object.getPrototypeOf(async function* () {}).prototype)

/**
 * A generator of the items in each batch. `yield` costs three promises and two turns for each item, which is as much as
 * decoding it; here an item that is at hand costs one promise.
 */
export function flatten<Item>(batches: AsyncGenerator<Item[], void>): AsyncGenerator<Item, void> {
  type Step = Promise<IteratorResult<Item, void>>
  let batch: Item[] = []
  let taken = 0
  // As with any generator, calls that overlap are served in order.
  let latest: Step | undefined
  let unsettled = 0

  function inTurn(work: () => Step): Step {
    latest = unsettled++ > 0 && latest ? latest.then(work, work) : work()
    return latest
  }

  async function refill(): Step {
    try {
      while (taken === batch.length) {
        const next = await batches.next()
        if (next.done) return next
        batch = next.value
        taken = 0
      }
      return { done: false, value: batch[taken++] as Item }
    } finally {
      unsettled--
    }
  }

  function leave(close: () => Promise<unknown>): Step {
    return inTurn(async () => {
      taken = batch.length
      await close().finally(() => unsettled--)
      return { done: true, value: undefined }
    })
  }

  return Object.assign(Object.create(ASYNC_ITERATOR), {
    next: (): Step =>
      unsettled === 0 && taken < batch.length
        ? Promise.resolve({ done: false, value: batch[taken++] as Item })
        : inTurn(refill),
    return: (): Step => leave(() => batches.return()),
    throw: (error: unknown): Step => leave(() => batches.throw(error)),
  })
}
