import { abortable } from '../../core/async.ts';

/** Dragging cancels a job and asks for the same tiles a moment later, so abandoned work runs on this long. */
const GRACE_MS = 300;

export type SharedWork<Value> = (
  key: string,
  work: (signal: AbortSignal) => Promise<Value>,
  signal?: AbortSignal,
) => Promise<Value>;

/** Callers who ask for one key at once share one piece of work, which is cancelled when the last has left. */
export function sharedWork<Value>(): SharedWork<Value> {
  const running = new Map<string, { result: Promise<Value>; controller: AbortController; callers: number }>();
  return async (key, work, signal): Promise<Value> => {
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
        }, GRACE_MS);
      }
    }
  };
}
