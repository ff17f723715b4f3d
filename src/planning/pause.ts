import type { Task } from '../core/task.ts';

/** Lets the thread take its messages in the middle of a long loop, a cancellation among them. */
export async function pause({ signal }: Task): Promise<void> {
  await new Promise((resolve) => setTimeout(resolve));
  signal?.throwIfAborted();
}
