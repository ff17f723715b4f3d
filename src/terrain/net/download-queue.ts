import { ShimakageError } from '../../core/errors.ts';
import { joinBytes } from '../../core/files.ts';
import type { Text } from '../../core/text.ts';
import type { TerrainPlatform, Transfer, TransferOutcome } from '../platform.ts';
import { CAUSES } from './errors.ts';

/** A download fails when nothing has arrived from its host for this long. */
const SILENCE_MS = 8000;
/** After the time is up, bytes that came while this thread was busy get this long to be noticed. */
const LAST_LOOK_MS = 100;
/** Browsers open six connections to an HTTP/1.1 host. Background work leaves two of them free. */
const AT_ONCE = { all: 6, background: 4 } as const;

interface QueueOptions {
  readonly isBackground?: () => boolean;
  readonly onStart?: () => void;
}

interface Job {
  readonly isBackground: () => boolean;
  readonly start: () => void;
}

interface Host {
  readonly waiting: Set<Job>;
  readonly running: Set<Job>;
  /** When it last sent anything. Absent if it never has. */
  heardAtMs?: number;
}

const hosts = new Map<string, Host>();

function hostOf(url: string): Host {
  const name = url.split('/')[2];
  const host = hosts.get(name) ?? { waiting: new Set(), running: new Set() };
  hosts.set(name, host);
  return host;
}

/** Starts what may start. Call it too when a waiting download stops being background work. */
export function advanceQueue(url: string): void {
  const { waiting, running } = hostOf(url);
  while (running.size < AT_ONCE.all) {
    const jobs = [...waiting];
    // On a slow link, background work would take its share of the bandwidth from the job that the user waits for.
    const isIdle = running.size < AT_ONCE.background && [...running].every((job) => job.isBackground());
    const next = jobs.find((job) => !job.isBackground()) ?? (isIdle ? jobs[0] : undefined);
    if (!next) return;
    waiting.delete(next);
    running.add(next);
    next.start();
  }
}

/** `fetch` refuses a password in the address, and wants it as a header. */
function addressAndHeaders({ url, range }: Transfer): [string, Headers] {
  const headers = new Headers(range && { Range: `bytes=${range[0]}-${range[1]}` });
  const login = /^(https?:\/\/)([^/?#]*)@/i.exec(url);
  if (!login) return [url, headers];
  const pair = login[2].replace(/%([\da-f]{2})/gi, (_, hex: string) => String.fromCharCode(Number.parseInt(hex, 16)));
  headers.set('Authorization', `Basic ${btoa(pair.includes(':') ? pair : `${pair}:`)}`);
  return [login[1] + url.slice(login[0].length), headers];
}

/** Undefined past the limit. */
async function readBody(response: Response, maxBytes: number, onChunk: () => void): Promise<Uint8Array | undefined> {
  if (!response.ok || !response.body) return new Uint8Array();
  if (Number(response.headers.get('Content-Length')) > maxBytes) return undefined;
  const reader = response.body.getReader();
  const chunks: Uint8Array[] = [];
  let length = 0;
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
    length += chunk.value.length;
    if (length > maxBytes) return reader.cancel().then(() => undefined);
    chunks.push(chunk.value);
    onChunk();
  }
  return joinBytes(chunks);
}

/**
 * Calls `onSilence` once the whole host has been silent for the limit: while it sends anything, a download that gets
 * nothing is only waiting for the link or in the browser's own queue. Gives the function that stops the watch.
 */
function watchSilence(host: Host, timeoutScale: number, onSilence: () => void): () => void {
  const limitMs = SILENCE_MS * timeoutScale;
  const look = (isLast: boolean): void => {
    const leftMs = (host.heardAtMs ?? -limitMs) + limitMs - performance.now();
    if (leftMs > 0) timer = setTimeout(look, leftMs, false);
    else if (isLast) onSilence();
    else timer = setTimeout(look, LAST_LOOK_MS * timeoutScale, true);
  };
  let timer: ReturnType<typeof setTimeout> = setTimeout(look, limitMs, false);
  return (): void => clearTimeout(timer);
}

async function fetchOnce(
  platform: TerrainPlatform,
  transfer: Transfer,
  signal?: AbortSignal,
): Promise<TransferOutcome> {
  const { url, method, maxBytes } = transfer;
  const host = hostOf(url);
  const controller = new AbortController();
  const abort = (): void => controller.abort();
  const heard = (): void => {
    host.heardAtMs = performance.now();
  };
  signal?.throwIfAborted();
  signal?.addEventListener('abort', abort);
  const stopWatch = watchSilence(host, platform.timeoutScale ?? 1, abort);
  let response: Response | undefined;
  try {
    const [address, headers] = addressAndHeaders(transfer);
    // The browser's own cache could repeat a bad answer, and Chrome's mishandles ranges.
    response = await platform.fetch(address, { method, headers, signal: controller.signal, cache: 'no-store' });
    heard();
    const bytes = await readBody(response, maxBytes, heard);
    if (bytes) return { status: response.status, headers: [...response.headers], bytes };
    return { failure: 'too-large', cause: CAUSES.tooLarge };
  } catch (error) {
    signal?.throwIfAborted();
    if (response) return { failure: 'cut-short', cause: CAUSES.cutShort };
    if (controller.signal.aborted) return { failure: 'no-answer', cause: CAUSES.timedOut };
    // Any other error may quote the address with its key, so only our own words are passed on.
    const cause: Text = error instanceof ShimakageError ? error.text : CAUSES.noConnection;
    return { failure: host.heardAtMs === undefined ? 'never-connected' : 'no-answer', cause };
  } finally {
    stopWatch();
    signal?.removeEventListener('abort', abort);
    // A body that was not read would hold its connection.
    if (!response?.bodyUsed) abort();
  }
}

/**
 * One try of a download, in its turn among those from the same host. It rejects only when cancelled.
 * p-limit cannot do this: a download's priority may change while it waits.
 */
export function queueTransfer(
  platform: TerrainPlatform,
  transfer: Transfer,
  signal?: AbortSignal,
  { isBackground = () => false, onStart }: QueueOptions = {},
): Promise<TransferOutcome> {
  const { waiting, running } = hostOf(transfer.url);
  return new Promise((resolve, reject) => {
    signal?.throwIfAborted();
    const leave = (): void => {
      if (waiting.delete(job)) reject(signal?.reason);
    };
    const start = (): void => {
      signal?.removeEventListener('abort', leave);
      onStart?.();
      fetchOnce(platform, transfer, signal)
        .finally(() => {
          running.delete(job);
          advanceQueue(transfer.url);
        })
        .then(resolve, reject);
    };
    const job = { isBackground, start };
    signal?.addEventListener('abort', leave);
    waiting.add(job);
    advanceQueue(transfer.url);
  });
}
