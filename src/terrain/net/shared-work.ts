/** Dragging cancels a job and asks for the same tiles a moment later, so abandoned work runs on this long. */
const LINGER_MS = 300;

/** Settles as the promise does, or as soon as the signal fires. */
export function abortable<Result>(promise: Promise<Result>, signal?: AbortSignal): Promise<Result> {
  if (!signal) return promise;
  return new Promise((resolve, reject) => {
    const onAbort = (): void => reject(signal.reason);
    if (signal.aborted) onAbort();
    signal.addEventListener('abort', onAbort, { once: true });
    promise.then(resolve, reject).finally(() => signal.removeEventListener('abort', onAbort));
  });
}

export function pause(durationMs: number, signal?: AbortSignal): Promise<void> {
  let timer: ReturnType<typeof setTimeout>;
  const passed = new Promise<void>((resolve) => {
    timer = setTimeout(resolve, durationMs);
  });
  return abortable(passed, signal).finally(() => clearTimeout(timer));
}

export type Shared<Result> = (
  key: string,
  work: (signal: AbortSignal) => Promise<Result>,
  signal?: AbortSignal,
) => Promise<Result>;

/** Callers who ask for one key at once share one piece of work, which is cancelled when the last has left. */
export function sharedWork<Result>(): Shared<Result> {
  const running = new Map<string, { result: Promise<Result>; controller: AbortController; callers: number }>();
  return async (key, work, signal): Promise<Result> => {
    signal?.throwIfAborted();
    const controller = new AbortController();
    const entry = running.get(key) ?? { result: work(controller.signal), controller, callers: 0 };
    const forget = (): void => {
      if (running.get(key) === entry) running.delete(key);
    };
    running.set(key, entry);
    entry.result.then(forget, forget);
    entry.callers++;
    try {
      return await abortable(entry.result, signal);
    } finally {
      if (--entry.callers === 0 && signal?.aborted) {
        setTimeout(() => {
          if (entry.callers > 0) return;
          forget();
          entry.controller.abort();
        }, LINGER_MS);
      }
    }
  };
}

/** Works on a few items at a time. The first failure cancels the rest. */
export async function mapFew<Item, Result>(
  items: readonly Item[],
  work: (item: Item, signal: AbortSignal) => Promise<Result>,
  outer?: AbortSignal,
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
    await abortable(Promise.all(Array.from({ length: 6 }, lane)), outer);
  } finally {
    controller.abort();
  }
  return results;
}
