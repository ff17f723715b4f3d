import type { Terrain } from '../terrain/source.ts';
import { RasterCache } from './raster-cache.ts';
import type { SweepPool } from './sweep/pool.ts';

/** What every computation runs on. New terrain needs a new engine, which may share the old one's pool. */
export interface Engine {
  readonly terrain: Terrain;
  readonly pool: SweepPool;
  readonly cache: RasterCache;
}

export function createEngine(terrain: Terrain, pool: SweepPool): Engine {
  return { terrain, pool, cache: new RasterCache() };
}
