import { LRUCache } from 'lru-cache';
import type { StationRaster } from './raster.ts';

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
