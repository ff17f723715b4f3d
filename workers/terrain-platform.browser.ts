import webpUrl from '@jsquash/webp/codec/dec/webp_dec.wasm?url';
import { failure } from '../src/core/errors.ts';
import type { DownloadCache, TerrainPlatform } from '../src/terrain/platform.ts';
import bundledUrl from '../tiles/N57E011.hgt.zip?url';

const CACHE_NAME = 'shimakage-terrain';
/** Tiles and blocks are about 100 kB each. */
const MOST_ENTRIES = 4000;
const PUTS_BETWEEN_TRIMS = 200;

/** Cache Storage is absent on plain HTTP, and may refuse in a private window or on a full disk. */
function storageCache(): DownloadCache {
  const addressOf = (key: string): string => `https://terrain.invalid/${encodeURIComponent(key)}`;
  let puts = 0;
  const get = async (key: string): Promise<Uint8Array | undefined> => {
    const response = await (await caches.open(CACHE_NAME)).match(addressOf(key));
    return response && new Uint8Array(await response.arrayBuffer());
  };
  const put = async (key: string, bytes: Uint8Array): Promise<void> => {
    const cache = await caches.open(CACHE_NAME);
    if (puts++ % PUTS_BETWEEN_TRIMS === 0) {
      // Keys come oldest first.
      await Promise.all((await cache.keys()).slice(0, -MOST_ENTRIES).map((request) => cache.delete(request)));
    }
    await cache.put(addressOf(key), new Response(bytes as Uint8Array<ArrayBuffer>));
  };
  return { get: (key) => get(key).catch(() => undefined), put: (key, bytes) => put(key, bytes).catch(() => undefined) };
}

async function asset(url: string): Promise<Uint8Array> {
  const response = await fetch(url).catch(() => undefined);
  const bytes = response?.ok ? await response.arrayBuffer().catch(() => undefined) : undefined;
  if (bytes) return new Uint8Array(bytes);
  throw failure('download-failed', {
    en: 'A part of this page could not be loaded. Check the connection and reload the page.',
    ja: 'このページの一部を読み込めませんでした。接続を確認して、ページを再読み込みしてください。',
  });
}

export function browserPlatform(): TerrainPlatform {
  return {
    fetch: (url, init) => fetch(url, init),
    cache: storageCache(),
    webpWasm: () => asset(webpUrl),
    bundled: () => asset(bundledUrl),
  };
}
