import { mapConcurrently } from '../../core/async.ts';
import { failure, ShimakageError } from '../../core/errors.ts';
import { DAY_MS } from '../../core/numbers.ts';
import type { Encoding } from '../input.ts';
import { readCacheEntry, writeCacheEntry } from '../net/cache-entry.ts';
import { CAUSES, downloadFailure, isUnreachable, TileRefusal } from '../net/errors.ts';
import { withoutKeys } from '../net/keys.ts';
import { Outage } from '../net/outage.ts';
import { type HttpResponse, isWebPage, request } from '../net/request.ts';
import type { TerrainPlatform } from '../platform.ts';
import { decodeTile, LARGEST_TILE_BYTES } from './decode.ts';
import { checkHeights } from './encodings.ts';
import { type Tile, tileSpacingM } from './grid.ts';
import type { TileColours, TileSet } from './tile-set.ts';

const SERVICE_FRESH_MS = 90 * DAY_MS;
const MAX_UNCACHED_ABSENT = 10_000;
/** A fallback that answers, but fails for this many tiles in a row, counts as down. */
const FAILURES_FOR_OUTAGE = 6;

export interface TileServer {
  readonly template: string;
  readonly encoding?: Encoding;
  /** A service that we know: its tiles rarely change, and its 404 has a meaning. */
  readonly isService?: boolean;
  readonly fallback?: boolean;
}

type Downloaded = TileColours | TileRefusal | undefined;
type Downloads = Pick<TileSet, 'get'> & Pick<NonNullable<TileSet['server']>, 'cacheAbsent' | 'notFound'>;

export function addressOf(template: string, { z, x, y }: Tile): string {
  const numbers: Record<string, number> = { z, x, y, '-y': 2 ** z - 1 - y };
  return template.replace(/\{(z|x|-?y)\}/g, (_, letter: string) => String(numbers[letter]));
}

/** A user's own server may change its tiles, so it says how long they hold. */
export function freshForMs({ headers }: HttpResponse): number {
  const control = headers.get('Cache-Control') ?? '';
  if (/no-cache|no-store/.test(control)) return 0;
  return 1000 * Number(/max-age=(\d+)/.exec(control)?.[1] ?? DAY_MS / 1000);
}

/** Downloads tiles through the cache. A tile is stored only once it has decoded to possible heights. */
export function tileDownloads(platform: TerrainPlatform, server: TileServer): Downloads {
  const { template, encoding, isService, fallback } = server;
  const outage = new Outage(platform.timeoutScale);
  /** Addresses that answered 404 and are not yet in the cache. */
  const uncachedAbsent = new Set<string>();
  let failuresInRow = 0;

  const decode = async (tile: Tile, url: string, bytes: Uint8Array): Promise<TileColours> => {
    if (isWebPage(bytes)) throw downloadFailure(url, CAUSES.webPage);
    try {
      const colours = await decodeTile(withoutKeys(url), bytes, platform);
      checkHeights(withoutKeys(url), { ...colours, spacingM: tileSpacingM(tile, colours.sizePx) }, encoding);
      return colours;
    } catch (error) {
      const isServerError = error instanceof ShimakageError && (isService || error.code === 'damaged-file');
      throw isServerError ? failure('download-failed', error.text) : error;
    }
  };

  const download = (tile: Tile, url: string, failsFast: boolean, signal?: AbortSignal): Promise<Downloaded> => {
    const accept = async (answer: HttpResponse): Promise<Downloaded> => {
      if (answer.status === 403) return new TileRefusal(url, 403);
      if (answer.status === 404 || answer.status === 204) {
        if (uncachedAbsent.size > MAX_UNCACHED_ABSENT) uncachedAbsent.clear();
        uncachedAbsent.add(url);
        return undefined;
      }
      const colours = await decode(tile, url, answer.bytes);
      await writeCacheEntry(platform.cache, url, answer.bytes, isService ? SERVICE_FRESH_MS : freshForMs(answer));
      return colours;
    };
    return request(platform, { url, maxBytes: LARGEST_TILE_BYTES, failsFast, accepts403: true }, accept, signal);
  };

  const get = async (tile: Tile, signal: AbortSignal): Promise<TileColours | undefined> => {
    const url = addressOf(template, tile);
    const cached = await readCacheEntry(platform.cache, url);
    // An empty entry notes that the tile was absent.
    const wasAbsent = cached?.bytes.length === 0;
    const old = cached && !wasAbsent ? await decode(tile, url, cached.bytes).catch(() => undefined) : undefined;
    const isUsable = wasAbsent || old !== undefined;
    if (isUsable && cached?.isFresh) return old;
    const canDoWithout = isUsable || fallback === true;
    let downloaded: Downloaded;
    try {
      if (canDoWithout) await outage.check(() => download(tile, url, true), signal);
      downloaded = await download(tile, url, canDoWithout, signal);
    } catch (error) {
      signal.throwIfAborted();
      if (isUnreachable(error) || (fallback && ++failuresInRow >= FAILURES_FOR_OUTAGE)) outage.begin(error);
      if (old || (wasAbsent && isUnreachable(error))) return old;
      throw error;
    }
    outage.end();
    failuresInRow = 0;
    if (!(downloaded instanceof TileRefusal)) return downloaded;
    if (old) return old;
    throw downloaded;
  };

  // For a user's server the entry is never fresh: the tile is asked for again, and the entry serves only offline.
  const cacheAbsent = async (tiles: readonly Tile[]): Promise<void> => {
    const urls = tiles.map((tile) => addressOf(template, tile)).filter((url) => uncachedAbsent.delete(url));
    await mapConcurrently(urls, (url) =>
      writeCacheEntry(platform.cache, url, new Uint8Array(), isService ? SERVICE_FRESH_MS : 0),
    );
  };

  return { get, cacheAbsent, notFound: (tile) => new TileRefusal(addressOf(template, tile), 404) };
}
