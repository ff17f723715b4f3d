import { setFlagsFromString } from 'node:v8';

/**
 * Node 20 forgets a worker that is ending before V8 has stopped compiling for it. If the compiler then asks for a
 * garbage collection task, the whole process aborts. Without those tasks V8 collects as it allocates instead.
 */
export function guardWorkerExit(): void {
  if (!process.versions.node.startsWith('20.')) return;
  // A changed flag voids Node's code cache, so it waits until a worker has started up.
  process.on('worker', (worker) => worker.once('message', () => setFlagsFromString('--no-incremental-marking-task')));
}
