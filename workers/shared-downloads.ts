import { expose, wrap } from 'comlink';
import { abortable } from '../src/core/async.ts';
import { ByteCache } from '../src/core/cache.ts';
import { advanceQueue, queueTransfer } from '../src/terrain/net/download-queue.ts';
import { sharedWork } from '../src/terrain/net/shared-work.ts';
import type { TerrainPlatform, Transfer, TransferOutcome } from '../src/terrain/platform.ts';

type Client = 'engine' | 'relief';
type Downloader = NonNullable<TerrainPlatform['transfer']>;

interface Finished {
  readonly outcome: TransferOutcome;
  readonly atMs: number;
  /** A client that asks again wants a new try. */
  readonly givenTo: Set<Client>;
}

/** What the engine's worker offers the relief's. Signals cannot cross to a worker, so each job has a number. */
interface ReliefDownloads {
  transfer(job: number, transfer: Transfer): Promise<TransferOutcome>;
  cancel(job: number): void;
}

/** A response waits for the other worker, which may have looked in the download cache just before it was put there. */
const RECENT = { bytes: 16 * 2 ** 20, ms: 60_000 } as const;

/** Tiles and blocks of files may be this large, but not whole files. */
const SMALL_BYTES = 32 * 2 ** 20;

/** One queue for both workers. Nothing is downloaded twice, and the relief waits for the engine. */
export function sharedDownloads(platform: TerrainPlatform): (client: Client) => Downloader {
  const share = sharedWork<Finished>();
  const recent = new ByteCache<string, Finished>(RECENT.bytes);
  const wantedByEngine = new Set<string>();
  return (client: Client): Downloader =>
    async (transfer, signal): Promise<TransferOutcome> => {
      const key = JSON.stringify([transfer.url, transfer.method, transfer.range]);
      const download = async (workSignal: AbortSignal): Promise<Finished> => {
        // A small download that has begun is let finish, by one more caller who never leaves: it is soon wanted again.
        const stay = (): void => void share(key, download).catch(() => undefined);
        const outcome = await queueTransfer(platform, transfer, workSignal, {
          isBackground: () => !wantedByEngine.has(key),
          onStart: () => transfer.maxBytes <= SMALL_BYTES && queueMicrotask(stay),
        });
        const done = { outcome, atMs: performance.now(), givenTo: new Set<Client>() };
        if ('status' in outcome && (outcome.status < 300 || outcome.status === 404))
          recent.set(key, done, outcome.bytes.length + 1024);
        return done;
      };
      let finished = recent.get(key);
      if (!finished || finished.givenTo.has(client) || performance.now() - finished.atMs > RECENT.ms) {
        if (client === 'engine') wantedByEngine.add(key);
        advanceQueue(transfer.url);
        finished = await share(key, download, signal).finally(() => client === 'engine' && wantedByEngine.delete(key));
      }
      finished.givenTo.add(client);
      return finished.outcome;
    };
}

/** The page sends each of the two workers one end of a channel. */
function channelToOtherWorker(): Promise<MessagePort> {
  return new Promise((resolve) => {
    addEventListener('message', ({ data, ports }) => data === 'downloads' && resolve(ports[0]));
  });
}

/** In the engine's worker: holds the queue, and lets the relief's worker use it. */
export function hostDownloads(platform: TerrainPlatform): Downloader {
  const downloaderFor = sharedDownloads(platform);
  const jobs = new Map<number, AbortController>();
  const offer: ReliefDownloads = {
    transfer(job: number, transfer: Transfer): Promise<TransferOutcome> {
      const controller = new AbortController();
      jobs.set(job, controller);
      return downloaderFor('relief')(transfer, controller.signal).finally(() => jobs.delete(job));
    },
    cancel: (job) => jobs.get(job)?.abort(),
  };
  void channelToOtherWorker().then((port) => expose(offer, port));
  return downloaderFor('engine');
}

/** In the relief's worker. */
export function borrowDownloads(): Downloader {
  const connected = channelToOtherWorker().then((port) => ({ engine: wrap<ReliefDownloads>(port) }));
  let lastJob = 0;
  return async (transfer, signal): Promise<TransferOutcome> => {
    const [{ engine }, job] = [await connected, ++lastJob];
    signal?.throwIfAborted();
    try {
      return await abortable(Promise.resolve<TransferOutcome>(engine.transfer(job, transfer)), signal);
    } finally {
      if (signal?.aborted) await engine.cancel(job);
    }
  };
}
