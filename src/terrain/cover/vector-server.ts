import { failure, ShimakageError } from '../../core/errors.ts';
import { DAY_MS } from '../../core/numbers.ts';
import { readCacheEntry, writeCacheEntry } from '../net/cache-entry.ts';
import { CAUSES, downloadFailure } from '../net/errors.ts';
import { withoutKeys } from '../net/keys.ts';
import { Outage } from '../net/outage.ts';
import { type HttpResponse, isWebPage, request } from '../net/request.ts';
import type { TerrainPlatform } from '../platform.ts';
import { DEEPEST_ZOOM } from '../tiles/grid.ts';
import { creditOf } from '../tiles/pmtiles-archive.ts';
import { addressOf, freshForMs } from '../tiles/server.ts';
import { type CoverSource, OPENMAPTILES_CREDIT } from './source.ts';
import { type VectorTileSet, vectorSource } from './vector-source.ts';
import { decodeVectorTile, VECTOR_TILE_LIMITS } from './vector-tile.ts';

/** OpenFreeMap's terms ask that tiles be kept and not collected again. */
const SERVICE_TILE_FRESH_MS = 90 * DAY_MS;
const MAX_DOCUMENT_BYTES = 2 ** 20;
/** The OpenMapTiles schema ends here. */
const DEEPEST_SCHEMA_ZOOM = 14;

interface Resource<Value> {
  readonly url: string;
  /** In the cache, if not the address. */
  readonly key?: string;
  readonly maxBytes: number;
  /** By default, as long as the server says. */
  readonly freshMs?: number;
  /** Is given no bytes for "not found". What it refuses is never kept. */
  decode(bytes: Uint8Array): Promise<Value> | Value;
}

type Fetcher = <Value>(resource: Resource<Value>, signal?: AbortSignal) => Promise<Value>;

/** Downloads from one server through the cache. A job can do without it, so a server that is down is not waited for. */
function cachedFetcher(platform: TerrainPlatform): Fetcher {
  const outage = new Outage(platform.timeoutScale);
  return async <Value>({ url, key = url, maxBytes, freshMs, decode }: Resource<Value>, signal?: AbortSignal) => {
    const cached = await readCacheEntry(platform.cache, key);
    const old = cached && (await (async () => ({ value: await decode(cached.bytes) }))().catch(() => undefined));
    if (old && cached.isFresh) return old.value;
    const accept = async (answer: HttpResponse): Promise<Value> => {
      if (isWebPage(answer.bytes)) throw downloadFailure(url, CAUSES.webPage);
      const value = await decode(answer.bytes);
      // A server that has moved lacks everything, so an absence is not trusted for long.
      const keptMs = answer.bytes.length === 0 ? Math.min(freshMs ?? 0, DAY_MS) : (freshMs ?? freshForMs(answer));
      await writeCacheEntry(platform.cache, key, answer.bytes, keptMs);
      return value;
    };
    const download = (downloadSignal?: AbortSignal): Promise<Value> =>
      request(platform, { url, maxBytes, failsFast: true }, accept, downloadSignal);
    try {
      await outage.check(download, signal);
      return await download(signal);
    } catch (error) {
      signal?.throwIfAborted();
      if (!(error instanceof ShimakageError) || error.kind === 'input') throw error;
      if (error.code !== 'damaged-file') outage.begin(error);
      if (old) return old.value;
      throw error;
    }
  };
}

interface TileServer {
  readonly template: string;
  readonly name: string;
  readonly credit?: string;
  /** Absent if the server does not say. */
  readonly zooms?: readonly [first: number, last: number];
  /** Its tiles are kept under this name, since its address changes with each weekly build. */
  readonly serviceKey?: string;
}

export function serverSource(platform: TerrainPlatform, server: TileServer): CoverSource {
  const { template, name, credit = OPENMAPTILES_CREDIT, serviceKey } = server;
  const [first, last] = server.zooms ?? [0, DEEPEST_SCHEMA_ZOOM];
  const fetchCached = cachedFetcher(platform);
  const get: VectorTileSet['get'] = (tile, signal) => {
    const url = addressOf(template, tile);
    const decode = (bytes: Uint8Array): ReturnType<typeof decodeVectorTile> =>
      decodeVectorTile(withoutKeys(url), bytes).catch((error: ShimakageError) => {
        throw serviceKey || error.code === 'damaged-file' ? failure('damaged-file', error.text) : error;
      });
    const kept = serviceKey && { key: addressOf(`${serviceKey} {z}/{x}/{y}`, tile), freshMs: SERVICE_TILE_FRESH_MS };
    return fetchCached({ url, maxBytes: VECTOR_TILE_LIMITS.bytes, decode, ...kept }, signal);
  };
  const zooms = Array.from({ length: last - first + 1 }, (_, index) => first + index);
  return vectorSource({ info: { name, credit }, zooms, isPatchy: !server.zooms, isRemote: true, get });
}

type Json = Record<string, unknown>;

/** Braces survive, though `URL` escapes them. */
function resolved(address: unknown, base: string): string | undefined {
  if (typeof address !== 'string' || !URL.canParse(address, base)) return undefined;
  const { href } = new URL(address, base);
  return /^https?:/.test(href) ? href.replaceAll('%7B', '{').replaceAll('%7D', '}') : undefined;
}

/** The tile server that a TileJSON describes, or that a map style names as its first vector source. */
export async function describedServer(
  platform: TerrainPlatform,
  url: string,
  signal?: AbortSignal,
  isStyleAllowed: boolean = true,
): Promise<Pick<TileServer, 'template' | 'credit' | 'zooms'>> {
  const notTileJson = (): ShimakageError =>
    downloadFailure(url, {
      en: 'it is not a TileJSON or a map style that names vector tiles. Check the address',
      ja: 'ベクトルタイルを指す TileJSON でも地図スタイルでもありません。アドレスを確認してください',
    });
  const decode = (bytes: Uint8Array): Json => {
    try {
      const json: Json = Object(JSON.parse(new TextDecoder().decode(bytes)));
      const source = Object.values<Json>(Object(json.sources)).find((each) => each?.type === 'vector');
      if (source && isStyleAllowed) return source;
      if (Array.isArray(json.tiles)) return json;
    } catch {
      // Whatever is wrong with it, the cause is the one below.
    }
    throw notTileJson();
  };
  const json = await cachedFetcher(platform)({ url, maxBytes: MAX_DOCUMENT_BYTES, freshMs: DAY_MS, decode }, signal);
  const next = resolved(json.url, url);
  if (next && isStyleAllowed && !json.tiles) return describedServer(platform, next, signal, false);
  const template = resolved(Array.isArray(json.tiles) ? json.tiles[0] : undefined, url);
  const [first, last] = [
    Number(json.minzoom ?? 0),
    Math.min(Number(json.maxzoom ?? DEEPEST_SCHEMA_ZOOM), DEEPEST_ZOOM),
  ];
  if (!template?.includes('{z}') || !Number.isInteger(first + last) || first < 0 || first > last) throw notTileJson();
  return {
    template: json.scheme === 'tms' ? template.replace('{y}', '{-y}') : template,
    credit: creditOf(json.attribution),
    zooms: [first, last],
  };
}
