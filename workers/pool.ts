import './errors.ts';
import { type Endpoint, type Remote, transfer, wrap } from 'comlink';
import { failure } from '../src/core/errors.ts';
import type { SweepPool } from '../src/coverage/sweep/pool.ts';
import type { SectorJob, SectorLoss } from '../src/coverage/sweep/sector.ts';
import type { SweepApi } from './sweep.ts';

/** A worker as its platform starts it. */
export interface Thread {
  readonly endpoint: Endpoint;
  terminate(): void;
}

/** `onCrash` is for a worker that dies or cannot start: comlink would leave its calls pending for ever. */
export type StartThread = (onCrash: (cause: string) => void) => Thread;

interface Order {
  readonly makeJob: () => SectorJob;
  readonly signal: AbortSignal | undefined;
  readonly resolve: (loss: SectorLoss) => void;
  readonly reject: (reason: unknown) => void;
}

interface Hand {
  readonly thread: Thread;
  readonly remote: Remote<SweepApi>;
  readonly orders: Set<Order>;
}

/** A worker holds its next job while it does one, so it never waits for this thread. */
const JOBS_IN_HAND = 2;

/** Hands sectors to workers in the order asked. A cancelled job is dropped; one that has begun runs out unheeded. */
export class WorkerPool implements SweepPool {
  private readonly start: StartThread;
  private readonly size: number;
  private hands: Hand[] = [];
  private waiting: Order[] = [];
  private closed = false;

  /** The workers start at once, so that they are ready when the terrain is. */
  constructor(start: StartThread, size: number) {
    this.start = start;
    this.size = size;
    this.hire();
  }

  sweepSector(makeJob: () => SectorJob, signal?: AbortSignal): Promise<SectorLoss> {
    return new Promise((resolve, reject) => {
      if (this.closed) throw new DOMException('The workers have been closed.', 'AbortError');
      this.waiting.push({ makeJob, signal, resolve, reject });
      this.hire();
      this.dispatch();
    });
  }

  close(): void {
    this.closed = true;
    this.dismiss(new DOMException('The workers have been closed.', 'AbortError'));
  }

  private hire(): void {
    while (this.hands.length < this.size) {
      const thread = this.start((cause) => {
        if (this.hands.some((hand) => hand.thread === thread)) this.dismiss(crash(cause));
      });
      this.hands.push({ thread, remote: wrap<SweepApi>(thread.endpoint), orders: new Set() });
    }
  }

  /** After a crash the next job starts new workers. */
  private dismiss(reason: Error): void {
    const { hands, waiting } = this;
    this.hands = [];
    this.waiting = [];
    for (const { thread } of hands) thread.terminate();
    for (const order of [...hands.flatMap((hand) => [...hand.orders]), ...waiting]) order.reject(reason);
  }

  private dispatch(): void {
    while (this.waiting.length > 0) {
      const [order] = this.waiting;
      if (order.signal?.aborted) order.reject(order.signal.reason);
      else {
        const hand = this.hands.reduce((idlest, other) => (other.orders.size < idlest.orders.size ? other : idlest));
        if (hand.orders.size >= JOBS_IN_HAND) return;
        hand.orders.add(order);
        void this.run(hand, order);
      }
      this.waiting.shift();
    }
  }

  private async run(hand: Hand, order: Order): Promise<void> {
    // Failing to make a job must not re-enter `dispatch`, so it fails as a promise too.
    const send = async (): Promise<SectorLoss> => {
      const job = order.makeJob();
      return hand.remote.sweepSector(transfer(job, [job.ground.buffer]));
    };
    try {
      const loss = await send();
      order.signal?.throwIfAborted();
      order.resolve(loss);
    } catch (error) {
      order.reject(error);
    }
    hand.orders.delete(order);
    this.dispatch();
  }
}

function crash(cause: string): Error {
  return failure('worker-crashed', {
    en: `A worker stopped (${cause}). If memory ran out, choose a smaller radius or a coarser resolution.`,
    ja: `計算スレッドが停止しました（${cause}）。メモリ不足の場合は、半径を小さくするか解像度を粗くしてください。`,
  });
}
