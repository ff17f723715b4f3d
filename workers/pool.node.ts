import { Worker } from 'node:worker_threads';
import nodeEndpoint from 'comlink/dist/esm/node-adapter.mjs';
import type { SweepPool } from '../src/coverage/sweep/pool.ts';
import { type Thread, WorkerPool } from './pool.ts';

/** The build puts the worker beside this code. Run from source, as tests are, it needs a TypeScript loader first. */
const ENTRY = import.meta.url.endsWith('.ts') ? './sweep.source.mjs' : './sweep-worker.js';

function startWorker(entry: URL | string, onCrash: (cause: string) => void): Thread {
  // The host's own flags, such as --input-type, may not be valid for a worker.
  const worker = new Worker(entry, { execArgv: [] });
  worker.on('error', (error: Error) => onCrash(error.message));
  worker.on('exit', (code) => onCrash(`exit code ${code}`));
  return { endpoint: nodeEndpoint(worker), terminate: () => void worker.terminate() };
}

export function nodePool(size: number, entry: URL | string = new URL(ENTRY, import.meta.url)): SweepPool {
  return new WorkerPool((onCrash) => startWorker(entry, onCrash), size);
}
