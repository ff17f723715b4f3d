import type { Stage, Task } from './task.ts';

const PAUSE_EVERY_MS = 100;

/** Lets the thread take its messages in the middle of a long loop, a cancellation among them. */
export async function pause({ signal }: Task): Promise<void> {
  await new Promise((resolve) => setTimeout(resolve));
  signal?.throwIfAborted();
}

/** For loops of many short steps: reports progress and pauses at most every 100 ms. */
export function pacer(task: Task, stage: Stage): (fraction: number) => Promise<void> | undefined {
  let lastPauseMs = Number.NEGATIVE_INFINITY;
  const report = async (fraction: number): Promise<void> => {
    task.onProgress?.({ stage, fraction: Math.min(1, fraction) });
    await pause(task);
    lastPauseMs = performance.now();
  };
  return (fraction) =>
    fraction >= 1 || performance.now() - lastPauseMs > PAUSE_EVERY_MS ? report(fraction) : undefined;
}
