import type { Stage, Task } from '../core/task.ts';

const PAUSE_EVERY_MS = 100;

/** For long loops: now and then it reports progress and lets the thread take its messages, a cancellation among them. */
export function pacer(task: Task, stage: Stage): (fraction: number) => Promise<void> | undefined {
  let lastPauseMs = Number.NEGATIVE_INFINITY;
  const pause = async (fraction: number): Promise<void> => {
    task.onProgress?.({ stage, fraction: Math.min(1, fraction) });
    await new Promise((resolve) => setTimeout(resolve));
    task.signal?.throwIfAborted();
    lastPauseMs = performance.now();
  };
  return (fraction) =>
    fraction >= 1 || performance.now() - lastPauseMs > PAUSE_EVERY_MS ? pause(fraction) : undefined;
}
