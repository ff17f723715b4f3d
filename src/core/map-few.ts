import pMap from 'p-map';

/** Works on a few items at a time, and gives the results in their order. The first failure cancels the rest. */
export async function mapFew<Item, Value>(
  items: readonly Item[],
  work: (item: Item, signal: AbortSignal) => Promise<Value>,
  signal?: AbortSignal,
  concurrency: number = 6,
): Promise<Value[]> {
  signal?.throwIfAborted();
  const controller = new AbortController();
  try {
    return await pMap(items, (item) => work(item, controller.signal), { concurrency, signal });
  } finally {
    controller.abort();
  }
}
