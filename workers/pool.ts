import '../src/core/worker-errors.ts';
import { type Endpoint, type Remote, transfer, wrap } from 'comlink';
import { failure } from '../src/core/errors.ts';
import type { PointsJob } from '../src/coverage/sweep/points.ts';
import type { SectorJob, SectorLoss, SweepPool } from '../src/coverage/sweep/sector.ts';
import type { SweepApi } from './sweep.ts';

/** A worker as its platform starts it. */
export interface Thread {
  readonly endpoint: Endpoint;
  terminate(): void;
}

/** `onCrash` is for a worker that dies or cannot start: comlink would leave its calls pending for ever. */
export type StartThread = (onCrash: (cause: string) => void) => Thread;

interface PendingJob {
  /** Makes the job, has a worker do it, and hands on the result. */
  readonly send: (worker: PoolWorker) => Promise<void>;
  readonly signal: AbortSignal | undefined;
  readonly reject: (reason: unknown) => void;
}

interface PoolWorker {
  readonly thread: Thread;
  readonly remote: Remote<SweepApi>;
  readonly jobs: Set<PendingJob>;
  /** Of the last job that it was sent, if the next may use its ground. */
  groundKey?: object;
}

/** A worker holds its next job while it does one, so it never waits for this thread. */
const JOBS_PER_WORKER = 2;

/** Hands jobs to workers in the order asked. A cancelled job is dropped; one that has begun runs to its end and is ignored. */
export class WorkerPool implements SweepPool {
  private readonly start: StartThread;
  private readonly size: number;
  private workers: PoolWorker[] = [];
  private waiting: PendingJob[] = [];
  private closed = false;

  /** The workers start at once, so that they are ready when the terrain is. */
  constructor(start: StartThread, size: number) {
    this.start = start;
    this.size = size;
    this.spawn();
  }

  sweepSector(makeJob: () => SectorJob, signal?: AbortSignal): Promise<SectorLoss> {
    return this.enqueue((worker) => {
      const job = withGround(makeJob());
      worker.groundKey = undefined;
      return worker.remote.sweepSector(job);
    }, signal);
  }

  sweepPoints(
    groundKey: object,
    makeJob: (hasGround: boolean) => PointsJob,
    signal?: AbortSignal,
  ): Promise<Float32Array[]> {
    return this.enqueue((worker) => {
      const job = withGround(makeJob(worker.groundKey === groundKey));
      worker.groundKey = groundKey;
      return worker.remote.sweepPoints(job);
    }, signal);
  }

  private enqueue<Value>(call: (worker: PoolWorker) => Promise<Value>, signal?: AbortSignal): Promise<Value> {
    return new Promise((resolve, reject) => {
      if (this.closed) throw new DOMException('The workers have been closed.', 'AbortError');
      // Failing to make a job must not re-enter `dispatch`, so it fails as a promise too.
      const send = async (worker: PoolWorker): Promise<void> => {
        const value = await call(worker);
        signal?.throwIfAborted();
        resolve(value);
      };
      this.waiting.push({ send, signal, reject });
      this.spawn();
      this.dispatch();
    });
  }

  close(): void {
    this.closed = true;
    this.terminate(new DOMException('The workers have been closed.', 'AbortError'));
  }

  private spawn(): void {
    while (this.workers.length < this.size) {
      const thread = this.start((cause) => {
        if (this.workers.some((worker) => worker.thread === thread)) this.terminate(crash(cause));
      });
      this.workers.push({ thread, remote: wrap<SweepApi>(thread.endpoint), jobs: new Set() });
    }
  }

  /** After a crash the next job starts new workers. */
  private terminate(reason: Error): void {
    const { workers, waiting } = this;
    this.workers = [];
    this.waiting = [];
    for (const { thread } of workers) thread.terminate();
    for (const pending of [...workers.flatMap((worker) => [...worker.jobs]), ...waiting]) pending.reject(reason);
  }

  private dispatch(): void {
    while (this.waiting.length > 0) {
      const [pending] = this.waiting;
      if (pending.signal?.aborted) pending.reject(pending.signal.reason);
      else {
        const worker = this.workers.reduce((idlest, other) => (other.jobs.size < idlest.jobs.size ? other : idlest));
        if (worker.jobs.size >= JOBS_PER_WORKER) return;
        worker.jobs.add(pending);
        void this.run(worker, pending);
      }
      this.waiting.shift();
    }
  }

  private async run(worker: PoolWorker, pending: PendingJob): Promise<void> {
    try {
      await pending.send(worker);
    } catch (error) {
      pending.reject(error);
    }
    worker.jobs.delete(pending);
    this.dispatch();
  }
}

function withGround<Job extends SectorJob | PointsJob>(job: Job): Job {
  return transfer(job, job.ground ? [job.ground.buffer] : []);
}

function crash(cause: string): Error {
  return failure('worker-crashed', {
    en: `A worker stopped (${cause}). If memory ran out, choose a smaller radius or a coarser resolution.`,
    ja: `計算スレッドが停止しました（${cause}）。メモリ不足の場合は、半径を小さくするか解像度を粗くしてください。`,
  });
}
