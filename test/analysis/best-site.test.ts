import { expect, test } from 'vitest';
import { computePath } from '../../src/coverage/path.ts';
import { stationAt, testPool } from '../support/engine.ts';
import { archipelago, simulatedTerrain } from '../support/islands.ts';
import { describeWith, reference } from '../support/needs.ts';
import { exhaustiveBestKm2 } from './exhaustive.ts';
import { sceneOn, servedKm2, unservedWater } from './support.ts';

const pool = testPool();

async function expectNearlyBest(terrain, station, settings) {
  const scene = await sceneOn(terrain, pool, [station], settings);
  const [site] = (await scene.search()).sites;
  const [gainedKm2, bestKm2] = [await servedKm2(scene, unservedWater(scene.map), site), await exhaustiveBestKm2(scene)];
  console.info(`The first site serves ${gainedKm2.toFixed(2)} km², and the lattice's best ${bestKm2.toFixed(2)} km².`);
  expect(bestKm2).toBeGreaterThan(5);
  expect(gainedKm2).toBeGreaterThanOrEqual(0.95 * bestKm2);
  expect(site.gained / gainedKm2).toBeCloseTo(1, 2);

  const { totalDb } = await computePath(scene.engine.terrain, station, site, scene.map.settings);
  expect(totalDb).toBeLessThanOrEqual(120);
  expect(site.backhaulDb).toBe(totalDb);
}

// At 60 m the search scores on every second cell.
test.each([
  [1, 90],
  [2, 90],
  [3, 60],
])(
  'on simulated archipelago %i at %i m, the first site is as good as an exhaustive search finds',
  (seed, resolutionM) => {
    const station = stationAt(34, 132);
    const terrain = simulatedTerrain(station, archipelago(seed, 9000, 24));
    return expectNearlyBest(terrain, station, { radiusKm: 9.5, resolutionM });
  },
);

describeWith(['reference'], 'Hiroshima Bay', () => {
  test('the first site is as good as an exhaustive search finds', () =>
    expectNearlyBest([reference('data/terrain/hiroshima')], stationAt(34.2425, 132.5283), {
      radiusKm: 15,
      resolutionM: 180,
    }));
});
