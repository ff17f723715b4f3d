import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { zoneAreas } from '../../src/coverage/areas.ts';
import { computePath } from '../../src/coverage/path.ts';
import { destination } from '../../src/geo/geodesic.ts';
import { openTerrain } from '../../src/node/terrain.ts';
import { resolveSettings } from '../../src/plan/settings.ts';
import { expectAccurate, rasterAccuracy } from '../support/accuracy.ts';
import { coverageOn, stationAt, testPool } from '../support/engine.ts';
import { archipelago, simulatedTerrain } from '../support/islands.ts';
import { describeWith, reference } from '../support/needs.ts';
import { scratchFolder } from '../support/scratch.ts';

const pool = testPool();
const tiffFile = join(scratchFolder(), 'loss.tif');

describeWith(['reference', 'gdal'], 'the raster on real terrain', () => {
  test('agrees with exact paths on Puget Sound', async () => {
    const terrain = await openTerrain([reference('data/terrain/puget-sound')], {});
    const coverage = await coverageOn(terrain, pool, [stationAt(48.5, -122.62)], { resolutionM: 90 });
    expect(coverage.warnings).toEqual([]);
    expectAccurate(await rasterAccuracy(terrain, coverage, tiffFile));
  });

  test('agrees with exact paths on Web Mercator tiles', async () => {
    const terrain = await openTerrain([reference('data/terrain/hiroshima')], {});
    const coverage = await coverageOn(terrain, pool, [stationAt(34.2425, 132.5283)], { resolutionM: 90 });
    expectAccurate(await rasterAccuracy(terrain, coverage, tiffFile));
  });
});

describeWith(['gdal'], 'the raster anywhere on Earth', () => {
  test.each([
    ['across the antimeridian from the west', -16.8, 179.97],
    ['across the antimeridian from the east', 51.9, -179.95],
    ['at 0°, 0°', 0, 0],
    ['in the south-west', -43.7, -73.9],
    ['at 78° N', 78.2, 15.6],
    ['near the polar limit', -83.8, 100],
  ])('agrees with exact paths %s', async (_, lat, lon) => {
    const terrain = simulatedTerrain({ lat, lon }, archipelago(7));
    const coverage = await coverageOn(terrain, pool, [stationAt(lat, lon)], { radiusKm: 15, resolutionM: 90 });
    expectAccurate(await rasterAccuracy(terrain, coverage, tiffFile));
    const { areaKm2 } = zoneAreas(coverage, [120, 130]);
    expect(areaKm2.unknown).toBe(0);
    expect((areaKm2.reliable + areaKm2.marginal + areaKm2.shadow) / (Math.PI * 15 ** 2)).toBeCloseTo(1, 2);
  });
});

describeWith(['reference'], 'the paper’s bay', () => {
  const academy = stationAt(34.2425, 132.5283);
  const pathTo = (terrain, bearingDeg, rangeKm) => {
    const ship = destination(academy, { bearingDeg, distanceM: rangeKm * 1000 });
    return computePath(terrain, academy, ship, resolveSettings({ resolutionM: 90 }));
  };
  const lossDb = async (...path) => (await pathTo(...path)).totalDb;

  test.each([
    [310, 9, 122.0, 122.0],
    [254, 19, 132.2, 132.2],
    // Here the smooth sea costs a little more than the island, and takes its place in the total.
    [206, 21.7, 127.6, 128.2],
  ])(
    'at %d° and %d km has the reference profile, %d dB by the terrain and %d dB in all',
    async (bearingDeg, rangeKm, terrainDb, totalDb) => {
      const terrain = await openTerrain([reference('data/terrain/hiroshima')], {});
      const { profiles } = JSON.parse(readFileSync(reference('data/propagation/knife-edge.json'), 'utf8'));
      const { profile, loss } = await pathTo(terrain, bearingDeg, rangeKm);
      expect([...profile.heightM]).toEqual(
        profiles[`kure-${bearingDeg}`].elevationM.map((heightM) => expect.closeTo(heightM, 1)),
      );
      expect(loss.freeSpaceDb + loss.diffractionDb + loss.fresnelDb).toBeCloseTo(terrainDb, 1);
      expect(loss.totalDb).toBeCloseTo(totalDb, 1);
    },
  );

  test('has the dip in loss near 220°', async () => {
    const terrain = await openTerrain([reference('data/terrain/hiroshima')], {});
    const bearings = Array.from({ length: 51 }, (_, step) => 205 + step);
    const lossesDb = await Promise.all(bearings.map((bearingDeg) => lossDb(terrain, bearingDeg, 20)));
    const bestDeg = bearings[lossesDb.indexOf(Math.min(...lossesDb))];
    expect(Math.abs(bestDeg - 220)).toBeLessThanOrEqual(6);
    expect(Math.max(...lossesDb) - Math.min(...lossesDb)).toBeGreaterThan(10);
  });
});
