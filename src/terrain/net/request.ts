import { wait } from '../../core/async.ts';
import { ShimakageError } from '../../core/errors.ts';
import { joinBytes } from '../../core/files.ts';
import type { TerrainPlatform } from '../platform.ts';
import { CAUSES, downloadFailure, statusCause, UNREACHABLE } from './errors.ts';
import { withHostLimit } from './host-limit.ts';

/** A download fails when nothing has arrived for this long. */
const SILENCE_MS = 8000;
/** Before the second and the third try. */
const BACK_OFF_MS = [300, 1200];
const LONGEST_RETRY_AFTER_MS = 5000;

export interface Download {
  readonly url: string;
  readonly method?: 'HEAD';
  /** The first and last byte. */
  readonly range?: readonly [number, number];
  readonly maxBytes: number;
  /** Something else can stand in, so a server that gives no answer gets half the time and is not asked twice. */
  readonly failsFast?: boolean;
}

/** A success, or a 404. */
export interface HttpResponse {
  readonly status: number;
  readonly headers: Headers;
  readonly bytes: Uint8Array;
}

/** Nothing comes back past the limit. `onChunk` is called whenever bytes arrive. */
export async function gather(
  stream: ReadableStream<Uint8Array>,
  maxBytes: number,
  onChunk?: () => void,
): Promise<Uint8Array | undefined> {
  const reader = stream.getReader();
  const pieces: Uint8Array[] = [];
  let length = 0;
  for (let piece = await reader.read(); !piece.done; piece = await reader.read()) {
    length += piece.value.length;
    if (length > maxBytes) return reader.cancel().then(() => undefined);
    pieces.push(piece.value);
    onChunk?.();
  }
  return joinBytes(pieces);
}

/** `fetch` refuses a password in the address, and wants it as a header. */
function addressAndHeaders({ url, range }: Download): [string, Headers] {
  const headers = new Headers(range && { Range: `bytes=${range[0]}-${range[1]}` });
  const login = /^(https?:\/\/)([^/?#]*)@/i.exec(url);
  if (!login) return [url, headers];
  const pair = login[2].replace(/%([\da-f]{2})/gi, (_, hex: string) => String.fromCharCode(Number.parseInt(hex, 16)));
  headers.set('Authorization', `Basic ${btoa(pair.includes(':') ? pair : `${pair}:`)}`);
  return [login[1] + url.slice(login[0].length), headers];
}

interface RetryableFailure {
  readonly error: ShimakageError;
  /** The tries that this kind of failure is worth. */
  readonly tries: number;
  readonly retryAfterMs?: number;
}

function statusFailure(url: string, { status, headers }: Response): RetryableFailure {
  const retryAfterMs = Math.min(1000 * Number(headers.get('Retry-After')) || 0, LONGEST_RETRY_AFTER_MS);
  const isTemporary = status === 408 || status === 429 || status >= 500;
  return { error: downloadFailure(url, statusCause(status)), tries: isTemporary ? 3 : 1, retryAfterMs };
}

async function tryOnce(
  platform: TerrainPlatform,
  download: Download,
  signal?: AbortSignal,
): Promise<HttpResponse | RetryableFailure> {
  const { url, method, maxBytes, failsFast } = download;
  const controller = new AbortController();
  const abort = (): void => controller.abort();
  let timer: ReturnType<typeof setTimeout> | undefined;
  let response: Response | undefined;
  const restartTimer = (): void => {
    clearTimeout(timer);
    timer = setTimeout(abort, SILENCE_MS * (failsFast && !response ? 0.5 : 1) * (platform.timeoutScale ?? 1));
  };
  signal?.throwIfAborted();
  signal?.addEventListener('abort', abort);
  restartTimer();
  try {
    const [address, headers] = addressAndHeaders(download);
    // The browser's own cache could repeat a bad answer, and Chrome's mishandles ranges.
    response = await platform.fetch(address, { method, headers, signal: controller.signal, cache: 'no-store' });
    restartTimer();
    const { status, body } = response;
    if (!response.ok && status !== 404) return statusFailure(url, response);
    const isTooLarge = body && status !== 404 && Number(response.headers.get('Content-Length')) > maxBytes;
    const isEmpty = !body || status === 404;
    const bytes = isTooLarge ? undefined : isEmpty ? new Uint8Array() : await gather(body, maxBytes, restartTimer);
    if (bytes) return { status, headers: response.headers, bytes };
    return { error: downloadFailure(url, CAUSES.tooLarge), tries: 1 };
  } catch {
    // What was thrown may quote the address with its key, so none of it is passed on.
    signal?.throwIfAborted();
    if (response) return { error: downloadFailure(url, CAUSES.cutShort), tries: 3 };
    const cause = controller.signal.aborted ? CAUSES.timedOut : CAUSES.noConnection;
    return { error: downloadFailure(url, cause, UNREACHABLE), tries: failsFast ? 1 : 2 };
  } finally {
    clearTimeout(timer);
    signal?.removeEventListener('abort', abort);
    // A body that was not read would hold its connection.
    if (!response?.bodyUsed) abort();
  }
}

export function isWebPage(bytes: Uint8Array): boolean {
  return /^\s*<(!doctype html|html|head|body|script|meta)/i.test(new TextDecoder().decode(bytes.subarray(0, 256)));
}

/**
 * Downloads with retries. A response that `accept` refuses is tried once more, since it may have been cut on the way.
 * No retry library is used, since the number of tries and the pause depend on the kind of failure.
 */
export async function request<Value>(
  platform: TerrainPlatform,
  download: Download,
  accept: (answer: HttpResponse) => Promise<Value> | Value,
  signal?: AbortSignal,
): Promise<Value> {
  for (let tried = 1; ; tried++) {
    let outcome = await withHostLimit(download.url, () => tryOnce(platform, download, signal));
    if ('bytes' in outcome) {
      try {
        return await accept(outcome);
      } catch (error) {
        if (!(error instanceof ShimakageError) || error.kind === 'input') throw error;
        outcome = { error, tries: 2 };
      }
    }
    if (tried >= outcome.tries) throw outcome.error;
    // Jitter keeps the downloads that failed together from coming back together.
    const waitMs = Math.max(BACK_OFF_MS[tried - 1], outcome.retryAfterMs ?? 0) * (1 + Math.random() / 4);
    await wait(waitMs * (platform.timeoutScale ?? 1), signal);
  }
}
