import { mapConcurrently } from '../../core/async.ts';
import { ByteCache } from '../../core/cache.ts';
import { baseName, type RandomAccessFile } from '../../core/files.ts';
import type { RemoteFile } from '../input.ts';
import type { TerrainPlatform } from '../platform.ts';
import { readCacheEntry, writeCacheEntry } from './cache-entry.ts';
import { CAUSES, downloadFailure, isUnreachable, statusCause } from './errors.ts';
import { withoutKeys } from './keys.ts';
import { type HttpResponse, isWebPage, request } from './request.ts';
import { sharedWork } from './shared-work.ts';

/** Every read is made of these, so that what was read once is found in the cache however it is asked for again. */
const BLOCK_BYTES = 128 * 1024;
/** From a server that ignores ranges, a file up to this size is taken whole. */
const WHOLE_BYTES = 128 * 2 ** 20;

const CHANGED = {
  en: 'the file changed on the server, or the server sent the wrong part of it. Open it again',
  ja: 'サーバー上のファイルが変更されたか、違う部分が返されました。開き直してください',
};
const NO_SIZE = {
  en: 'the server does not tell the size of the file. It must send Content-Range or Content-Length',
  ja: 'サーバーがファイルのサイズを返しません。Content-Range か Content-Length が必要です',
};

const blocks = new ByteCache<string, Uint8Array>(64 * 2 ** 20);
let filesOpened = 0;

/** `version` tells one state of a file from the next; empty if the server does not say. */
type FileIdentity = { readonly sizeBytes: number; readonly version: string };

const versionOf = ({ headers }: HttpResponse): string => headers.get('ETag') ?? headers.get('Last-Modified') ?? '';

function contentRange({ headers }: HttpResponse): { first: number; sizeBytes: number } | undefined {
  const parts = /(\d+)-\d+\/(\d+)/.exec(headers.get('Content-Range') ?? '');
  return parts ? { first: Number(parts[1]), sizeBytes: Number(parts[2]) } : undefined;
}

function checked(url: string, answer: HttpResponse): HttpResponse {
  if (answer.status === 404) throw downloadFailure(url, statusCause(404));
  if (answer.status !== 206 && isWebPage(answer.bytes)) throw downloadFailure(url, CAUSES.webPage);
  return answer;
}

function fileOfBlocks(platform: TerrainPlatform, file: RemoteFile & FileIdentity, head?: Uint8Array): RandomAccessFile {
  const { name, url, sizeBytes, version } = file;
  const id = filesOpened++;
  const shared = sharedWork<Uint8Array>();

  const load = async (first: number, signal: AbortSignal): Promise<Uint8Array> => {
    const length = Math.min(BLOCK_BYTES, sizeBytes - first);
    const key = `${url} ${sizeBytes} ${version} ${first}`;
    const cached = await readCacheEntry(platform.cache, key);
    if (cached?.isFresh) return cached.bytes;
    const accept = (answer: HttpResponse): Uint8Array => {
      const { status, bytes } = checked(url, answer);
      const range = contentRange(answer) ?? { first: status === 206 ? first : 0, sizeBytes };
      const isSame =
        range.first === first && range.sizeBytes === sizeBytes && (!version || versionOf(answer) === version);
      if (!isSame) throw downloadFailure(url, CHANGED);
      if (bytes.length !== length) throw downloadFailure(url, CAUSES.cutShort);
      return bytes;
    };
    const download = { url, range: [first, first + length - 1], maxBytes: BLOCK_BYTES, failsFast: !!cached } as const;
    try {
      const bytes = await request(platform, download, accept, signal);
      // Without a version, a changed file cannot be told from the old one.
      await writeCacheEntry(platform.cache, key, bytes, version ? Number.POSITIVE_INFINITY : 0);
      return bytes;
    } catch (error) {
      if (cached && isUnreachable(error)) return cached.bytes;
      throw error;
    }
  };

  const read = async (offset: number, length: number, signal?: AbortSignal): Promise<Uint8Array> => {
    const end = Math.min(offset + length, sizeBytes);
    if (head && end <= head.length) return head.slice(offset, end);
    const bytes = new Uint8Array(Math.max(0, end - offset));
    const firsts: number[] = [];
    for (let first = offset - (offset % BLOCK_BYTES); first < end; first += BLOCK_BYTES) firsts.push(first);
    const copy = async (first: number, readSignal: AbortSignal): Promise<void> => {
      const key = `${id}/${first}`;
      const inMemory = first === 0 && head ? head : blocks.get(key);
      const block = inMemory ?? (await shared(key, (workSignal) => load(first, workSignal), readSignal));
      if (!inMemory) blocks.set(key, block, block.buffer.byteLength);
      bytes.set(block.subarray(Math.max(0, offset - first), end - first), Math.max(0, first - offset));
    };
    await mapConcurrently(firsts, copy, signal);
    return bytes;
  };
  return { name, sizeBytes, read };
}

/** A file whose size is known, on a server as near as a disk. */
export function remoteFile(platform: TerrainPlatform, file: RemoteFile): RandomAccessFile {
  return fileOfBlocks({ ...platform, cache: undefined }, { ...file, version: '' });
}

async function readHead(
  platform: TerrainPlatform,
  url: string,
  signal?: AbortSignal,
): Promise<FileIdentity & { head: Uint8Array }> {
  const accept = (answer: HttpResponse): HttpResponse => checked(url, answer);
  const answer = await request(platform, { url, range: [0, BLOCK_BYTES - 1], maxBytes: WHOLE_BYTES }, accept, signal);
  const head = answer.bytes;
  let sizeBytes = answer.status === 206 ? contentRange(answer)?.sizeBytes : head.length;
  if (sizeBytes === undefined) {
    // Across origins a browser hides Content-Range unless the server exposes it.
    const { headers } = await request(platform, { url, method: 'HEAD', maxBytes: 0 }, accept, signal);
    sizeBytes = Number(headers.get('Content-Length') ?? Number.NaN);
  }
  if (!Number.isSafeInteger(sizeBytes)) throw downloadFailure(url, NO_SIZE);
  if (head.length < Math.min(sizeBytes, BLOCK_BYTES)) throw downloadFailure(url, CAUSES.cutShort);
  return { sizeBytes, version: versionOf(answer), head };
}

function nameOf(url: string): string {
  const { pathname, host } = new URL(withoutKeys(url));
  const name = baseName(pathname) || host;
  return name.replace(/(%[\da-f]{2})+/gi, (escaped) => new URLSearchParams(`name=${escaped}`).get('name') ?? escaped);
}

/**
 * A file on the web, read by ranges and cached. The server is asked for its start each time, which shows whether it has
 * changed; with no network the last answer stands. `keep` stores that answer, once the file has proved sound.
 */
export async function openRangeFile(
  platform: TerrainPlatform,
  url: string,
  signal?: AbortSignal,
): Promise<{ file: RandomAccessFile; keep: () => Promise<void> }> {
  const name = nameOf(url);
  const headKey = ({ sizeBytes, version }: FileIdentity): string => `${url} ${sizeBytes} ${version} head`;
  try {
    const { head, ...identity } = await readHead(platform, url, signal);
    const keep = async (): Promise<void> => {
      await writeCacheEntry(platform.cache, headKey(identity), head, 0);
      await writeCacheEntry(platform.cache, `${url} identity`, new TextEncoder().encode(JSON.stringify(identity)), 0);
    };
    return { file: fileOfBlocks(platform, { name, url, ...identity }, head), keep };
  } catch (error) {
    const cached = isUnreachable(error) ? await readCacheEntry(platform.cache, `${url} identity`) : undefined;
    const identity: FileIdentity | undefined = cached && JSON.parse(new TextDecoder().decode(cached.bytes));
    const head = identity && (await readCacheEntry(platform.cache, headKey(identity)));
    if (!head) throw error;
    return { file: fileOfBlocks(platform, { name, url, ...identity }, head.bytes), keep: async () => undefined };
  }
}
