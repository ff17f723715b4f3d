import pMap from 'p-map';

/** Settles as the promise does, or as soon as the signal fires. */
export function abortable<Value>(promise: Promise<Value>, signal?: AbortSignal): Promise<Value> {
  if (!signal) return promise;
  return new Promise((resolve, reject) => {
    const onAbort = (): void => reject(signal.reason);
    if (signal.aborted) onAbort();
    signal.addEventListener('abort', onAbort, { once: true });
    promise.then(resolve, reject).finally(() => signal.removeEventListener('abort', onAbort));
  });
}

export function wait(durationMs: number, signal?: AbortSignal): Promise<void> {
  let timer: ReturnType<typeof setTimeout>;
  const passed = new Promise<void>((resolve) => {
    timer = setTimeout(resolve, durationMs);
  });
  return abortable(passed, signal).finally(() => clearTimeout(timer));
}

/** Works on a few items at a time, and gives the results in their order. The first failure cancels the rest. */
export async function mapConcurrently<Item, Value>(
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
