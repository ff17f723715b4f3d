import { beforeAll, describe, expect, test } from 'vitest';
import { bestSelection } from '../../src/analysis/sites/max-coverage.ts';
import { computeCoverage } from '../../src/coverage/coverage.ts';
import { computePath } from '../../src/coverage/path.ts';
import { withLinkWarnings } from '../../src/coverage/repeater-links.ts';
import { resolveSiteOptions } from '../../src/plan/site-options.ts';
import { stationAt, testPool } from '../support/engine.ts';
import { simulatedTerrain } from '../support/islands.ts';
import { cone, offset, sceneOn, totalKm2, unservedWater } from './support.ts';

const pool = testPool();
const STATION = stationAt(34, 132);
const codes = ({ warnings }) => warnings.map(({ code }) => code);

describe('a goal', () => {
  // Three walls of different lengths, each with its shadow. A low mast on one cannot see behind the others.
  const wall = (x, y, radiusM) => cone(x, y, radiusM, 900);
  const walls = [wall(2500, 0, 1400), wall(-1300, 2200, 1000), wall(-1300, -2200, 700)];
  const terrain = simulatedTerrain(STATION, (x, y) => walls.reduce((sum, heightAt) => sum + heightAt(x, y), 0));
  const options = { serveDb: 108, maxElevationM: 60, backhaulDb: 'off' };
  let scene;
  let reached;
  beforeAll(async () => {
    scene = await sceneOn(terrain, pool, [STATION], { radiusKm: 6, resolutionM: 200 });
    reached = await scene.search({ ...options, goalPercent: 95 });
  });

  test('is reached by as few sites as can, and each share is that of the map with those sites', async () => {
    const { sites, servedPercent } = reached;
    expect(sites.length).toBeGreaterThan(1);
    expect(servedPercent).toHaveLength(sites.length + 1);
    expect(servedPercent.at(-1)).toBeGreaterThanOrEqual(95);
    expect(codes(reached)).toEqual([]);
    const waterKm2 = totalKm2(unservedWater(scene.map, 0));
    for (const [count, percent] of servedPercent.entries()) {
      const adopted = sites.slice(0, count).map((site) => ({ ...site, role: 'repeater' }));
      const map = await computeCoverage(scene.engine, [STATION, ...adopted], scene.map.settings);
      expect(100 - (100 * totalKm2(unservedWater(map, 108))) / waterKm2).toBeCloseTo(percent, 1);
    }
    const fewer = await scene.search({ ...options, count: sites.length - 1 });
    expect(fewer.servedPercent.at(-1)).toBeLessThan(95);
  });

  test('that is met already needs no site', async () => {
    const search = await scene.search({ ...options, goalPercent: Math.floor(reached.servedPercent[0]) });
    expect([search.sites, codes(search)]).toEqual([[], ['goal-already-met']]);
    expect(search.unservedAfter).toBe(search.unservedBefore);
  });

  test('that is out of reach gives the sites that help, and says how far they get', async () => {
    const candidates = reached.sites.slice(0, 1);
    const search = await scene.search({ ...options, goalPercent: 99 }, { candidates });
    expect([search.sites.length, codes(search)]).toEqual([1, ['goal-not-reached']]);
    expect(search.warnings[0].text.en).toContain(`${Math.floor(reached.servedPercent[1])}.`);
  });

  test('in a plan gives way to a count that is asked for', () => {
    const planned = resolveSiteOptions({ goalPercent: 90 });
    expect(resolveSiteOptions({ mastM: 20 }, planned).goalPercent).toBe(90);
    expect(resolveSiteOptions({ count: 2 }, planned)).toMatchObject({ count: 2, goalPercent: null });
    expect(() => resolveSiteOptions({ goalPercent: 101 })).toThrow(/from 1 to 100/);
  });
});

describe('a link that only one model passes', () => {
  // One knife edge to the first model, and two far-apart horizons to P.1812.
  const plateau = (x, y) => (x > 500 && x < 3500 && Math.abs(y) < 2500 ? 110 : 0);
  const behind = { name: 'Behind', ...offset(STATION, 4000, 0), heightM: 15 };
  const beside = { name: 'Beside', ...offset(STATION, 0, 4500), heightM: 15 };
  let scene;
  beforeAll(async () => {
    scene = await sceneOn(simulatedTerrain(STATION, plateau), pool, [STATION], { radiusKm: 7, resolutionM: 100 });
  });

  test('is warned of in the search and on the map, with the loss by each', async () => {
    const lossDb = async (model) =>
      (await computePath(scene.engine.terrain, STATION, behind, { ...scene.map.settings, model })).totalDb;
    const [ownDb, otherDb] = [await lossDb('knife-edge'), await lossDb('p1812')];
    expect([ownDb < 120, otherDb > 130]).toEqual([true, true]);
    const words = `"Behind" may fail: P.1812 gives ${otherDb.toFixed(1)} dB, over 130 dB`;
    const warning = { code: 'doubtful-link', text: { en: expect.stringContaining(words) } };

    const search = await scene.search({ serveDb: 105 }, { candidates: [behind, beside] });
    expect(search.sites).toMatchObject([{ name: 'Behind', backhaulDb: ownDb, backhaulOtherDb: otherDb }]);
    expect(search.sites[0].alternatives).toMatchObject([{ name: 'Beside', linkIsDoubtful: false }]);
    expect(search.warnings).toMatchObject([warning]);
    const wired = await scene.search({ serveDb: 105, backhaulDb: 'off' }, { candidates: [behind] });
    expect(wired.warnings).toEqual([]);

    const map = await computeCoverage(scene.engine, [STATION, { ...behind, role: 'repeater' }], scene.map.settings);
    expect((await withLinkWarnings(scene.engine.terrain, map, {})).warnings).toMatchObject([warning]);
  });

  test.each([
    [1, 'sound'],
    [3, 'doubtful'],
  ])('when its site serves %i in a hundred more, the %s one is chosen', (more, chosen) => {
    const target = { cells: new Int32Array(2), sizes: Float64Array.of(100, more) };
    const trial = (name, bits, lossDb) => ({
      place: { name, linkIsDoubtful: name === 'doubtful', backhaul: { lossDb } },
      served: Int32Array.of(bits),
    });
    const trials = [trial('doubtful', 0b11, 100), trial('sound', 0b01, 110)];
    expect(bestSelection(target, trials, 1, []).map(({ place }) => place.name)).toEqual([chosen]);
  });
});
