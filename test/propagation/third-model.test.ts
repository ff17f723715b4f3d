import './third-model.ts';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { strFromU8, unzipSync } from 'fflate';
import { afterAll, expect, test } from 'vitest';
import { computeCoverage } from '../../src/coverage/coverage.ts';
import { createEngine } from '../../src/coverage/engine.ts';
import { exportCoverage } from '../../src/formats/write/coverage.ts';
import { geodesicFrom } from '../../src/geo/geodesic.ts';
import { cellAt } from '../../src/geo/grid.ts';
import { path } from '../../src/library/path.ts';
import { resolveSettings } from '../../src/plan/settings.ts';
import { earthDropM } from '../../src/propagation/models.ts';
import { nodePool } from '../../workers/pool.node.ts';
import { simulatedTerrain } from '../support/islands.ts';
import { link } from '../support/profiles.ts';
import { scratchFolder } from '../support/scratch.ts';

const folder = scratchFolder();
const pool = nodePool(1, new URL('./third-model-worker.mjs', import.meta.url));
afterAll(() => pool.close());

test('a model added to the registry gives a map, with its warnings, and an export with its caption', async () => {
  const station = { lat: 34, lon: 132, name: 'Station', heightM: 15, role: 'station' };
  const engine = createEngine(
    simulatedTerrain(station, () => 0),
    pool,
  );
  const map = await computeCoverage(engine, [station], resolveSettings({ model: 'linear', n0: 300, radiusKm: 5 }));
  expect(map.lossDb[cellAt(map.grid, geodesicFrom(station, 70)(4000))]).toBeCloseTo(104, 0);
  expect(map.warnings.map(({ code }) => code)).toContain('linear');

  for (const [language, caption] of [
    ['en', 'Linear model at 300 N'],
    ['ja', '線形モデル（300 N）'],
  ]) {
    const [{ bytes }] = await exportCoverage(map, 'map.kmz', { language });
    const kml = strFromU8(unzipSync(bytes)['doc.kml']);
    expect(kml).toContain(caption);
    expect(kml).not.toMatch(/knife|ナイフ|1812/i);
  }
});

test('it gives a path with its own terms, and names the settings that it does not use', async () => {
  const profile = join(folder, 'profile.csv');
  writeFileSync(profile, 'distance_m,elevation_m\n0,0\n4000,300\n8000,0\n');
  const result = await path({ profile, model: 'linear', n0: 300, kFactor: 1, thresholds: [110, 125] });
  expect(result).toMatchObject({ model: 'linear', freeSpaceDb: 100, rangeDb: 8, totalDb: 108, zone: 'reliable' });
  expect(result.warnings.map(({ message }) => message)).toEqual([
    'Earth radius factor k has no effect on the linear model.',
  ]);
  await result.write(join(folder, 'terms.csv'));
  expect(readFileSync(join(folder, 'terms.csv'), 'utf8')).toMatch(/Free space,100\s+Range,8\s+Total,108/);
});

test('profiles and skylines are drawn on its Earth', () => {
  expect(earthDropM(10_000, link({ model: 'linear' }))).toBe(10);
});
