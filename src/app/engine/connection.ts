import '../../core/worker-errors.ts';
import { proxy, type Remote, wrap } from 'comlink';
import type { EngineHost } from '../../../workers/engine-host.ts';
import { failure } from '../../core/errors.ts';
import type { Progress, Task } from '../../core/task.ts';

interface Pending {
  readonly task: Task;
  readonly reject: (reason: unknown) => void;
}

const STOPPED = failure('worker-failed', {
  en: 'The part of the page that computes has stopped. Reload the page; if it stops again, choose a smaller radius or a coarser resolution.',
  ja: '計算用のワーカーが停止しました。ページを再読み込みしてください。再発する場合は、半径を小さくするか解像度を粗くしてください。',
});

const worker = new Worker(new URL('../../../workers/page.ts', import.meta.url), { type: 'module', name: 'engine' });
const pending = new Map<number, Pending>();
let lastJob = 0;
let stopped = false;

export const engineHost: Remote<EngineHost> = wrap(worker);

// One listener for all jobs: a proxy for each would leave a message channel behind it.
engineHost.listen(proxy((job: number, progress: Progress) => pending.get(job)?.task.onProgress?.(progress)));

worker.addEventListener('error', (event) => {
  // An uncaught error has a message and leaves the worker alive. A script that did not load has none.
  stopped ||= !event.message;
  for (const { reject } of pending.values()) reject(STOPPED);
});

/** Lets another worker use the engine's queue of downloads. */
export function shareDownloadsWith(other: Worker): void {
  const { port1, port2 } = new MessageChannel();
  worker.postMessage('downloads', [port1]);
  other.postMessage('downloads', [port2]);
}

/** Runs a job in the engine's worker. Once cancelled it rejects at once, whatever the worker goes on to answer. */
export async function runJob<Value>(start: (job: number) => Promise<Value>, task: Task = {}): Promise<Value> {
  task.signal?.throwIfAborted();
  if (stopped) throw STOPPED;
  const job = ++lastJob;
  const cancel = (): void => {
    engineHost.cancel(job);
    pending.get(job)?.reject(task.signal?.reason);
  };
  task.signal?.addEventListener('abort', cancel);
  try {
    return await new Promise<Value>((resolve, reject) => {
      pending.set(job, { task, reject });
      start(job).then(resolve, reject);
    });
  } finally {
    pending.delete(job);
    task.signal?.removeEventListener('abort', cancel);
  }
}
