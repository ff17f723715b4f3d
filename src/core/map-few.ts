import { abortable } from './waiting.ts';

/** Works on a few items at a time, and gives the results in their order. The first failure cancels the rest. */
export async function mapFew<Item, Result>(
  items: readonly Item[],
  work: (item: Item, signal: AbortSignal) => Promise<Result>,
  outer?: AbortSignal,
  atOnce: number = 6,
): Promise<Result[]> {
  const controller = new AbortController();
  const results = new Array<Result>(items.length);
  let next = 0;
  const lane = async (): Promise<void> => {
    while (next < items.length) {
      controller.signal.throwIfAborted();
      const index = next++;
      results[index] = await work(items[index], controller.signal);
    }
  };
  outer?.throwIfAborted();
  try {
    await abortable(Promise.all(Array.from({ length: atOnce }, lane)), outer);
  } finally {
    controller.abort();
  }
  return results;
}
