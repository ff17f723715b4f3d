import { setFlagsFromString } from 'node:v8';
import { Worker } from 'node:worker_threads';
import nodeEndpoint from 'comlink/dist/esm/node-adapter.mjs';
import type { SweepPool } from '../src/coverage/sweep/sector.ts';
import { type Thread, WorkerPool } from './pool.ts';

/** The build puts the worker beside this code. Run from source, as tests are, it needs a TypeScript loader first. */
const ENTRY = import.meta.url.endsWith('.ts') ? './sweep.source.mjs' : './sweep-worker.js';
/** A sweep's garbage dies young, so more room for it only takes memory. */
const YOUNG_HEAP_MB = 3;

/**
 * Node 20 forgets a worker that is ending before V8 has stopped compiling for it. If the compiler then asks for a
 * garbage collection task, the whole process aborts. Without those tasks V8 collects as it allocates instead.
 */
function endWorker(worker: Worker): void {
  if (process.versions.node.startsWith('20.')) setFlagsFromString('--no-incremental-marking-task');
  void worker.terminate();
}

function startWorker(entry: URL | string, onCrash: (cause: string) => void): Thread {
  // The host's own flags, such as --input-type, may not be valid for a worker.
  const worker = new Worker(entry, { execArgv: [], resourceLimits: { maxYoungGenerationSizeMb: YOUNG_HEAP_MB } });
  worker.on('error', (error: Error) => onCrash(error.message));
  worker.on('exit', (code) => onCrash(`exit code ${code}`));
  return { endpoint: nodeEndpoint(worker), terminate: () => endWorker(worker) };
}

export function nodePool(size: number, entry: URL | string = new URL(ENTRY, import.meta.url)): SweepPool {
  return new WorkerPool((onCrash) => startWorker(entry, onCrash), size);
}
