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

export function createEngine(terrain: Terrain, pool: SweepPool): Engine {
  return { terrain, pool, cache: new RasterCache() };
}

const LIMIT_BYTES = 400e6;
/** Beyond the plan's own stations: enough for a few steps of undo, and few enough that a drag holds memory flat. */
const SPARE_STATIONS = 4;
/** A preview or two, and the full resolution. */
const RESOLUTIONS_PER_STATION = 3;

/** Each station's own raster, so that moving one station sweeps only that one. */
export class RasterCache {
  /** By station, then by resolution, so that a drag's previews never push out the other stations' full rasters. */
  private readonly stations = new LRUCache<string, LRUCache<number, StationRaster>>({ maxSize: LIMIT_BYTES });
  private capacity = SPARE_STATIONS;

  /** Says which stations are in use, before any is added. */
  keep(keys: readonly string[]): void {
    this.capacity = Math.max(this.capacity, keys.length + SPARE_STATIONS);
    for (const key of keys) this.stations.get(key);
  }

  get(key: string, resolutionM: number): StationRaster | undefined {
    return this.stations.peek(key)?.peek(resolutionM);
  }

  set(key: string, resolutionM: number, raster: StationRaster): void {
    const rasters = this.stations.peek(key) ?? new LRUCache<number, StationRaster>({ max: RESOLUTIONS_PER_STATION });
    rasters.set(resolutionM, raster);
    const bytes = [...rasters.values()].reduce(
      (sum, each) => sum + each.lossDb.byteLength + each.surface.byteLength,
      1,
    );
    // lru-cache keeps the old size of a value that is set again. The newest station stays, however large.
    this.stations.delete(key);
    this.stations.set(key, rasters, { size: Math.min(bytes, LIMIT_BYTES) });
    while (this.stations.size > this.capacity) this.stations.pop();
  }
}
