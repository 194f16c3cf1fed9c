/** Works on `jobs` items at a time, and gives the results in the order of the items. */
export async function inJobs<Item, Result>(
  jobs: number,
  items: Item[],
  work: (item: Item, index: number) => Promise<Result>,
): Promise<Result[]> {
  const waiting = items.entries()
  const results: Result[] = []
  async function job(): Promise<void> {
    for (const [index, item] of waiting) results[index] = await work(item, index)
  }
  await Promise.all(Array.from({ length: jobs }, job))
  return results
}
