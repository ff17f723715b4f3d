import { wait } from '../../core/async.ts';
import { ShimakageError } from '../../core/errors.ts';
import type { TerrainPlatform, Transfer, TransferOutcome } from '../platform.ts';
import { queueTransfer } from './download-queue.ts';
import { downloadFailure, statusCause, UNREACHABLE } from './errors.ts';

/** Before the second and the third try. */
const BACK_OFF_MS = [300, 1200];
const LONGEST_RETRY_AFTER_MS = 5000;

export interface Download extends Transfer {
  /** Something else can stand in, so a host that has never accepted a connection is not asked twice. */
  readonly failsFast?: boolean;
  /** HTTP 403 goes to `accept`, like 404. Amazon S3 answers so for a file that it does not have. */
  readonly accepts403?: boolean;
}

/** A success, or a 404. */
export interface HttpResponse {
  readonly status: number;
  readonly headers: Headers;
  readonly bytes: Uint8Array;
}

interface RetryableFailure {
  readonly error: ShimakageError;
  /** The tries that this kind of failure is worth. */
  readonly tries: number;
  readonly retryAfterMs?: number;
}

function classify({ url, failsFast, accepts403 }: Download, outcome: TransferOutcome): HttpResponse | RetryableFailure {
  if ('failure' in outcome) {
    const { failure, cause } = outcome;
    const tries = { 'too-large': 1, 'cut-short': 3, 'no-answer': 2, 'never-connected': failsFast ? 1 : 2 }[failure];
    const code = failure === 'no-answer' || failure === 'never-connected' ? UNREACHABLE : undefined;
    return { error: downloadFailure(url, cause, code), tries };
  }
  const { status, bytes } = outcome;
  const headers = new Headers(outcome.headers);
  if ((status >= 200 && status < 300) || status === 404 || (status === 403 && accepts403))
    return { status, headers, bytes };
  const retryAfterMs = Math.min(1000 * Number(headers.get('Retry-After')) || 0, LONGEST_RETRY_AFTER_MS);
  const isTemporary = status === 408 || status === 429 || status >= 500;
  return { error: downloadFailure(url, statusCause(status)), tries: isTemporary ? 3 : 1, retryAfterMs };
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
    const transferred = platform.transfer?.(download, signal) ?? queueTransfer(platform, download, signal);
    let outcome = classify(download, await transferred);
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
