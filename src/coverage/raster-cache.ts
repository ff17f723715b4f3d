import type { StationRaster } from './raster.ts';

const LIMIT_BYTES = 400e6;
/** Beyond the plan's own stations: enough for a few steps of undo, and few enough that a drag holds memory flat. */
const SPARE_STATIONS = 4;
/** A preview or two, and the full picture. */
const RESOLUTIONS_PER_STATION = 3;

/** Makes `key` the newest entry. A Map keeps the order of insertion. */
function renew<Key, Value>(map: Map<Key, Value>, key: Key, value: Value): void {
  map.delete(key);
  map.set(key, value);
}

/** Each station's own raster, so that moving one station sweeps only that one. */
export class RasterCache {
  /** By station, then by resolution, so that a drag's previews never push out the other stations' full pictures. */
  private readonly stations = new Map<string, Map<number, StationRaster>>();
  private capacity = SPARE_STATIONS;

  /** Says which stations are in use, before any is added. */
  keep(keys: readonly string[]): void {
    this.capacity = Math.max(this.capacity, keys.length + SPARE_STATIONS);
    for (const key of keys) {
      const rasters = this.stations.get(key);
      if (rasters) renew(this.stations, key, rasters);
    }
  }

  get(key: string, resolutionM: number): StationRaster | undefined {
    return this.stations.get(key)?.get(resolutionM);
  }

  set(key: string, resolutionM: number, raster: StationRaster): void {
    const rasters = this.stations.get(key) ?? new Map<number, StationRaster>();
    renew(rasters, resolutionM, raster);
    if (rasters.size > RESOLUTIONS_PER_STATION) rasters.delete([...rasters.keys()][0]);
    renew(this.stations, key, rasters);
    for (const oldest of this.stations.keys()) {
      if (oldest === key || (this.stations.size <= this.capacity && this.sizeBytes() <= LIMIT_BYTES)) break;
      this.stations.delete(oldest);
    }
  }

  private sizeBytes(): number {
    const rasters = [...this.stations.values()].flatMap((byResolution) => [...byResolution.values()]);
    return rasters.reduce((sum, { lossDb, surface }) => sum + lossDb.byteLength + surface.byteLength, 0);
  }
}
