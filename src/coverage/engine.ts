import { LRUCache } from 'lru-cache';
import type { Terrain } from '../terrain/source.ts';
import type { StationRaster } from './raster.ts';
import type { SweepPool } from './sweep/sector.ts';

/** What every computation runs on. New terrain needs a new engine, which may share the old one's pool. */
export interface Engine {
  readonly terrain: Terrain;
  readonly pool: SweepPool;
  readonly cache: RasterCache;
}

/** `cacheBytes` bounds the rasters that are kept. A job that maps once needs none. */
export function createEngine(terrain: Terrain, pool: SweepPool, cacheBytes: number = CACHE_BYTES): Engine {
  return { terrain, pool, cache: new RasterCache(cacheBytes) };
}

/** Enough for a hundred stations of a million cells, with their previews. */
const CACHE_BYTES = 800e6;
/** Beyond the plan's own stations: enough for a few steps of undo, and few enough that a drag holds memory flat. */
const SPARE_STATIONS = 4;
/** A preview or two, and the full resolution. */
const RESOLUTIONS_PER_STATION = 3;

type ByResolution = LRUCache<number, StationRaster>;

function bytesOf(rasters: ByResolution): number {
  return [...rasters.values()].reduce(
    (sum, { lossDb, surface, inRadius }) => sum + lossDb.byteLength + surface.byteLength + (inRadius?.byteLength ?? 0),
    0,
  );
}

/** Each station's own raster, so that moving one station sweeps only that one. */
export class RasterCache {
  /** By station, then by resolution, so that a drag's previews never push out the other stations' full rasters. */
  private readonly stations = new Map<string, ByResolution>();
  private readonly limitBytes: number;
  private inUse = new Set<string>();
  private capacity = SPARE_STATIONS;

  constructor(limitBytes: number) {
    this.limitBytes = limitBytes;
  }

  /** Says which stations are in use, before any is added. */
  keep(keys: readonly string[]): void {
    this.capacity = Math.max(this.capacity, keys.length + SPARE_STATIONS);
    this.inUse = new Set(keys);
    for (const key of keys) this.renew(key, this.stations.get(key));
  }

  get(key: string, resolutionM: number): StationRaster | undefined {
    return this.stations.get(key)?.peek(resolutionM);
  }

  /** Only spare stations make room. Dropping the oldest in use would drop each just before the next map needs it. */
  set(key: string, resolutionM: number, raster: StationRaster): void {
    const rasters = this.stations.get(key) ?? new LRUCache<number, StationRaster>({ max: RESOLUTIONS_PER_STATION });
    this.renew(key, rasters.set(resolutionM, raster));
    const isOverLimit = (): boolean =>
      [...this.stations.values()].reduce((sum, each) => sum + bytesOf(each), 0) > this.limitBytes;
    for (const spare of [...this.stations.keys()].filter((other) => other !== key && !this.inUse.has(other))) {
      if (this.stations.size > this.capacity || isOverLimit()) this.stations.delete(spare);
    }
    if (isOverLimit()) rasters.delete(resolutionM);
  }

  /** A Map keeps the order of insertion, so the oldest comes first. */
  private renew(key: string, rasters: ByResolution | undefined): void {
    this.stations.delete(key);
    if (rasters) this.stations.set(key, rasters);
  }
}
