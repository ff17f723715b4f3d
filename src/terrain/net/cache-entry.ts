import { viewOf } from '../../core/files.ts';
import type { DownloadCache } from '../platform.ts';

// An entry is the time until which it is fresh, a mark, the download, and a SHA-256 digest of all those.
const HEADER_BYTES = 12;
const DIGEST_BYTES = 32;
/** Entries that version 0.1 wrote have their length in the mark's place, and no digest. */
const HAS_DIGEST = 0xffff_ffff;

export interface CacheEntry {
  readonly bytes: Uint8Array;
  /** Past its time, an entry is used only when the server fails. */
  readonly isFresh: boolean;
}

/** A page on plain HTTP has no `crypto.subtle`, and no cache either. */
async function digestOf(entry: Uint8Array): Promise<Uint8Array | undefined> {
  const signed = entry.subarray(0, -DIGEST_BYTES) as Uint8Array<ArrayBuffer>;
  return crypto.subtle && new Uint8Array(await crypto.subtle.digest('SHA-256', signed));
}

export async function writeCacheEntry(
  cache: DownloadCache | undefined,
  key: string,
  bytes: Uint8Array,
  freshForMs: number,
): Promise<void> {
  if (!cache) return;
  const entry = new Uint8Array(HEADER_BYTES + bytes.length + DIGEST_BYTES);
  viewOf(entry).setFloat64(0, freshForMs > 0 ? Date.now() + freshForMs : 0);
  viewOf(entry).setUint32(8, HAS_DIGEST);
  entry.set(bytes, HEADER_BYTES);
  entry.set((await digestOf(entry)) ?? [], entry.length - DIGEST_BYTES);
  await cache.put(key, entry);
}

/** A damaged entry counts as none. One that cannot be checked is never fresh. */
export async function readCacheEntry(cache: DownloadCache | undefined, key: string): Promise<CacheEntry | undefined> {
  const entry = await cache?.get(key);
  if (!entry || entry.length < HEADER_BYTES) return undefined;
  const mark = viewOf(entry).getUint32(8);
  if (mark === entry.length - HEADER_BYTES) return { bytes: entry.subarray(HEADER_BYTES), isFresh: false };
  const digest = mark === HAS_DIGEST ? await digestOf(entry) : undefined;
  if (digest?.join() !== entry.subarray(-DIGEST_BYTES).join()) return undefined;
  return { bytes: entry.subarray(HEADER_BYTES, -DIGEST_BYTES), isFresh: viewOf(entry).getFloat64(0) > Date.now() };
}
