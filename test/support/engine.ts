import { join } from 'node:path';
import { afterAll } from 'vitest';
import { computeCoverage } from '../../src/coverage/coverage.ts';
import { createEngine } from '../../src/coverage/engine.ts';
import { openTerrain } from '../../src/node/terrain.ts';
import { resolveSettings } from '../../src/plan/settings.ts';
import { nodePool } from '../../workers/pool.node.ts';
import { built } from './build.ts';

// The built worker starts ten times as fast as its source.
const WORKER = join(await built('node'), 'sweep-worker.js');

/** Real worker threads, closed when the file's or suite's tests end. Call it outside `test`. */
export function testPool(size = 2) {
  const pool = nodePool(size, WORKER);
  afterAll(() => pool.close());
  return pool;
}

/** `terrain` is a list such as `--dem` takes, or a `Terrain`. */
export async function engineOn(terrain, pool) {
  return createEngine(Array.isArray(terrain) ? await openTerrain(terrain, {}) : terrain, pool);
}

export const stationAt = (lat, lon, more = {}) => ({
  lat,
  lon,
  name: 'Station',
  heightM: 15,
  role: 'station',
  ...more,
});

export async function coverageOn(terrain, pool, stations, settings = {}) {
  return computeCoverage(await engineOn(terrain, pool), stations, resolveSettings(settings));
}
