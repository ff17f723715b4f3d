import { expect, test } from 'vitest';
import { computePath } from '../../src/coverage/path.ts';
import { stationAt, testPool } from '../support/engine.ts';
import { archipelago, simulatedTerrain } from '../support/islands.ts';
import { describeWith, reference } from '../support/needs.ts';
import { againstLattice } from './exhaustive.ts';
import { sceneOn, servedKm2, unservedWater } from './support.ts';

const pool = testPool();

// The figures in the docs come from the larger size, which takes minutes.
const FULL = Boolean(process.env.SHIMAKAGE_FIGURES);
const JUDGE = FULL ? { ships: 3000, finalists: 6, screenM: 180 } : { ships: 400, finalists: 2, screenM: 400 };
const TIMEOUT_MS = 600_000;

async function expectNearlyBest(terrain, station, settings) {
  const scene = await sceneOn(terrain, pool, [station], settings);
  const [site] = (await scene.search()).sites;
  const { siteKm2, latticeKm2 } = await againstLattice(scene, site, JUDGE);
  if (FULL)
    console.info(
      `The site serves ${siteKm2.toFixed(2)} km², the lattice's best ${latticeKm2.toFixed(2)} km². It promised ${site.gained.toFixed(2)} km².`,
    );
  expect(latticeKm2).toBeGreaterThan(5);
  expect(siteKm2).toBeGreaterThanOrEqual(0.97 * latticeKm2);
  expect(site.gained / (await servedKm2(scene, unservedWater(scene.map), site))).toBeCloseTo(1, 2);

  const { totalDb } = await computePath(scene.engine.terrain, station, site, scene.map.settings);
  expect(totalDb).toBeLessThanOrEqual(120);
  expect(site.backhaulDb).toBe(totalDb);
}

// At 60 m the search takes one step for two cells, as it does at the larger size.
test.each([1, 2, 3, 4, 5, 6, 7, 8, 9, 10])(
  'on simulated archipelago %i, the site serves 97 per cent of what the best of a lattice does',
  (seed) => {
    const station = stationAt(34, 132);
    const [ground, settings] = FULL
      ? [archipelago(seed), { radiusKm: 15, resolutionM: 90 }]
      : [archipelago(seed, 9000, seed === 3 ? 24 : 16), { radiusKm: 9.5, resolutionM: seed === 3 ? 60 : 130 }];
    return expectNearlyBest(simulatedTerrain(station, ground), station, settings);
  },
  TIMEOUT_MS,
);

describeWith(['reference'], 'Hiroshima Bay', () => {
  test('the site serves 97 % of what the best of a lattice does', { timeout: TIMEOUT_MS }, () =>
    expectNearlyBest([reference('data/terrain/hiroshima')], stationAt(34.2425, 132.5283), {
      radiusKm: 15,
      resolutionM: FULL ? 90 : 180,
    }),
  );
});
