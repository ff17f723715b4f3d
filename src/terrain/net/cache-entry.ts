import type { DownloadCache } from '../platform.ts';

const HEADER_BYTES = 12;

export interface CacheEntry {
  readonly bytes: Uint8Array;
  /** Past its time, an entry is used only when the server fails. */
  readonly isFresh: boolean;
}

export async function writeCacheEntry(
  cache: DownloadCache | undefined,
  key: string,
  bytes: Uint8Array,
  freshForMs: number,
): Promise<void> {
  if (!cache) return;
  const entry = new Uint8Array(HEADER_BYTES + bytes.length);
  const header = new DataView(entry.buffer);
  header.setFloat64(0, freshForMs > 0 ? Date.now() + freshForMs : 0);
  header.setUint32(8, bytes.length);
  entry.set(bytes, HEADER_BYTES);
  await cache.put(key, entry);
}

/** An entry that was cut short, as by a power cut, counts as none. */
export async function readCacheEntry(cache: DownloadCache | undefined, key: string): Promise<CacheEntry | undefined> {
  const entry = await cache?.get(key);
  if (!entry || entry.length < HEADER_BYTES) return undefined;
  const header = new DataView(entry.buffer, entry.byteOffset, HEADER_BYTES);
  if (header.getUint32(8) !== entry.length - HEADER_BYTES) return undefined;
  return { bytes: entry.subarray(HEADER_BYTES), isFresh: header.getFloat64(0) > Date.now() };
}
