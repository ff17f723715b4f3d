import type { SweepPool } from '../src/coverage/sweep/sector.ts';
import { type Thread, WorkerPool } from './pool.ts';

function startWorker(onCrash: (cause: string) => void): Thread {
  // The engine's own script, in another role: see page.ts.
  const worker = new Worker(self.location.href, { type: 'module', name: 'sweep' });
  // A script that cannot be fetched raises an event with no message.
  worker.addEventListener('error', (event) => onCrash(event.message ?? 'its script did not load'));
  return { endpoint: worker, terminate: () => worker.terminate() };
}

export function browserPool(size: number): SweepPool {
  return new WorkerPool(startWorker, size);
}
