import { describe, expect, test } from 'vitest';
import { zoneAreas } from '../../src/coverage/areas.ts';
import { computeCoverage, redundancy } from '../../src/coverage/coverage.ts';
import { SURFACE } from '../../src/coverage/raster.ts';
import { cellAt, cellCentre } from '../../src/geo/grid.ts';
import { resolveSettings } from '../../src/plan/settings.ts';
import { randomCells } from '../support/accuracy.ts';
import { coverageOn, engineOn, stationAt, testPool } from '../support/engine.ts';
import { archipelago, simulatedTerrain } from '../support/islands.ts';

const pool = testPool();
const settings = resolveSettings({ radiusKm: 8, resolutionM: 90 });

describe.each([
  ['in one district', [stationAt(34, 132), stationAt(34.05, 132.06, { heightM: 40 }), stationAt(33.96, 131.95)]],
  ['on both sides of the antimeridian', [stationAt(-17, 179.98), stationAt(-17.03, -179.96)]],
  ['whose lattices differ', [stationAt(78, 15), stationAt(78.1, 15.1), stationAt(78.3, 15)]],
])('several stations %s', (_, stations) => {
  test('give each cell the least loss, the station that has it, and how many serve it', async () => {
    const terrain = simulatedTerrain(stations[0], archipelago(3));
    const engine = await engineOn(terrain, pool);
    const all = await computeCoverage(engine, stations, settings);
    const counts = await redundancy(engine, all, 120);
    const alone = await Promise.all(stations.map((station) => coverageOn(terrain, pool, [station], settings)));
    const served = new Set();
    for (const cell of randomCells(all, 2000)) {
      const centre = cellCentre(all.grid, cell);
      const lossesDb = alone.map(({ grid, lossDb }) => lossDb[cellAt(grid, centre)] || Number.POSITIVE_INFINITY);
      const leastDb = Math.min(...lossesDb);
      expect([all.lossDb[cell], all.serving[cell], counts[cell]]).toEqual([
        leastDb,
        lossesDb.indexOf(leastDb),
        lossesDb.filter((lossDb) => lossDb <= 120).length,
      ]);
      served.add(all.serving[cell]);
    }
    expect(served.size).toBe(stations.length);
  });
});

describe('the engine', () => {
  async function countingEngine() {
    const swept = new Set();
    const noting = (makeJob) => () => {
      const job = makeJob();
      swept.add(job.disc.centre.lon);
      return job;
    };
    const watched = { sweepSector: (makeJob, signal) => pool.sweepSector(noting(makeJob), signal) };
    const engine = await engineOn(['bundled'], watched);
    return async (longitudes, changes = {}) => {
      swept.clear();
      const stations = longitudes.map((lon) => stationAt(57.8, lon));
      await computeCoverage(engine, stations, { ...settings, radiusKm: 3, ...changes });
      return [...swept];
    };
  }

  test('sweeps only the station that moved, even after a long drag of previews', async () => {
    const sweptBy = await countingEngine();
    expect(await sweptBy([11.6, 11.65, 11.7])).toEqual([11.6, 11.65, 11.7]);
    for (let move = 1; move <= 30; move++) await sweptBy([11.6, 11.65 + move / 1000, 11.7], { resolutionM: 300 });
    expect(await sweptBy([11.6, 11.68, 11.7])).toEqual([11.68]);
  });

  test('runs no sweep for new thresholds, and a new one for anything that changes the loss', async () => {
    const sweptBy = await countingEngine();
    await sweptBy([11.6]);
    expect(await sweptBy([11.6], { thresholds: [100, 110], zones: 'water' })).toEqual([]);
    const changes = {
      frequencyMhz: 156,
      shipHeightM: 4,
      polarization: 'horizontal',
      kFactor: 1,
      flatEarth: true,
      model: 'p1812',
      waterLevelM: 2,
      missing: 'sea',
      radiusKm: 4,
      resolutionM: 60,
    };
    for (const [key, value] of Object.entries(changes))
      expect(await sweptBy([11.6], { [key]: value }), key).toEqual([11.6]);
  });
});

describe('the automatic resolution', () => {
  test.each([
    [93, 25, 90],
    [31, 25, 30],
    [31, 60, 60],
    [253, 25, 120],
    [1, 0.5, 1],
    [900, 0.1, 1],
  ])('on %d m terrain with a radius of %d km is %d m', async (spacingM, radiusKm, resolutionM) => {
    const station = stationAt(0, 0);
    const coverage = await coverageOn(
      simulatedTerrain(station, () => 0, spacingM),
      pool,
      [station],
      { radiusKm },
    );
    expect(coverage.resolutionM).toBe(resolutionM);
  });
});

test('areas count water apart, and a threshold’s own value as the better zone', () => {
  // Cells of 0.01° at the equator: 1.1132 km by 1.1057 km.
  const grid = { west: 0, north: 0.005, cellWidthDeg: 0.01, cellHeightDeg: 0.01, width: 7, height: 1 };
  const { water, land, unknown, outside } = SURFACE;
  const lossDb = Float32Array.of(120, 130, 130.5, 99, Number.NaN, Number.NaN, Number.NaN);
  const surface = Uint8Array.of(water, water, land, land, water, unknown, outside);
  const km2 = (cells) => expect.closeTo(cells * 1.1132 * 1.1057, 3);
  expect(zoneAreas({ grid, lossDb, surface }, [120, 130])).toEqual({
    cells: 6,
    areaKm2: { reliable: km2(2), marginal: km2(1), shadow: km2(1), unknown: km2(2) },
    waterKm2: { reliable: km2(1), marginal: km2(1), shadow: 0, unknown: km2(1) },
  });
});
