import { beforeAll, describe, expect, test } from 'vitest';
import { assessRoutes } from '../../src/analysis/routes/assess.ts';
import { measureTarget } from '../../src/analysis/sites/search.ts';
import { RULED_OUT } from '../../src/analysis/sites/suitability.ts';
import { computeCoverage } from '../../src/coverage/coverage.ts';
import { computePath } from '../../src/coverage/path.ts';
import { courseBetween } from '../../src/geo/geodesic.ts';
import { cellAt } from '../../src/geo/grid.ts';
import { longitudeNear } from '../../src/geo/position.ts';
import { engineOn, stationAt, testPool } from '../support/engine.ts';
import { archipelago, simulatedTerrain } from '../support/islands.ts';
import { cone, offset, requestOf, sceneOn, servedKm2, totalKm2, unservedWater } from './support.ts';

const pool = testPool();
const lonePool = testPool(1);
const STATION = stationAt(34, 132);
const SMALL = { radiusKm: 8, resolutionM: 200 };
/** A high island 3 km east of the station and a lower one 4 km west, each with a shadow behind it. */
const [EAST, WEST] = [cone(3000, 0, 1500, 600), cone(-4000, 0, 1000, 450)];
const twoIslands = (eastM, northM) => EAST(eastM, northM) + WEST(eastM, northM);

const islandsAt = (station = STATION, ground = twoIslands, settings = {}) =>
  sceneOn(simulatedTerrain(station, ground), pool, [station], { ...SMALL, ...settings });
const metresFrom = (site, eastM, northM, centre = STATION) =>
  courseBetween(offset(centre, eastM, northM), site).distanceM;
const codes = ({ warnings }) => warnings.map(({ code }) => code);
const repeaters = ({ sites }) => sites.map((site) => ({ ...site, role: 'repeater' }));

function box(westM, southM, eastM, northM, centre = STATION) {
  const corners = [
    [westM, southM],
    [eastM, southM],
    [eastM, northM],
    [westM, northM],
  ];
  const ring = corners.map((corner) => offset(centre, ...corner));
  return { name: '', rings: [ring.map(({ lat, lon }) => ({ lat, lon: longitudeNear(lon, ring[0].lon) }))] };
}

describe.each(['knife-edge', 'p1812'])('three sites in a simulated archipelago, by %s', (model) => {
  const terrain = simulatedTerrain(STATION, archipelago(5, 9000, 30));
  const settings = { radiusKm: 9, resolutionM: 200, model };
  let scene;
  let search;
  beforeAll(async () => {
    scene = await sceneOn(terrain, pool, [STATION], settings);
    search = await scene.search({ count: 3, serveDb: 100 });
  });
  const adopt = async (stations) =>
    computeCoverage(await engineOn(terrain, pool), [STATION, ...stations], scene.map.settings);

  test('adopting them one by one gives the areas that were promised', async () => {
    expect(search.sites).toHaveLength(3);
    let unservedKm2 = search.unservedBefore;
    expect(totalKm2(unservedWater(scene.map, 100)) / unservedKm2).toBeCloseTo(1, 3);
    for (const count of [1, 2, 3]) {
      unservedKm2 -= search.sites[count - 1].gained;
      const adopted = await adopt(repeaters(search).slice(0, count));
      expect(totalKm2(unservedWater(adopted, 100)) / unservedKm2).toBeCloseTo(1, 2);
      const { unserved } = await measureTarget(scene.engine, adopted, requestOf({ serveDb: 100 }));
      expect(unserved).toBeCloseTo(unservedKm2, 9);
    }
    expect(search.unservedAfter).toBeCloseTo(unservedKm2, 9);
    expect(search.sites.map(({ gained }) => gained)).toEqual(
      search.sites.map(({ gained }) => gained).sort((a, b) => b - a),
    );
  });

  test('alternatives are well apart, no better than their site, and keep their promise too', async () => {
    for (const { alternatives } of search.sites) {
      expect(alternatives.length).toBeGreaterThan(0);
      for (const site of alternatives) {
        const others = [...search.sites, ...alternatives].filter((other) => other !== site);
        expect(Math.min(...others.map((other) => courseBetween(site, other).distanceM))).toBeGreaterThanOrEqual(750);
        expect(site.unservedAfter).toBeGreaterThanOrEqual(search.unservedAfter - 1e-9);
        expect(site.backhaulDb).toBeLessThanOrEqual(120);
      }
    }
    const [standIn] = search.sites[1].alternatives;
    const adopted = await adopt(repeaters({ sites: search.sites.with(1, standIn) }));
    expect(totalKm2(unservedWater(adopted, 100)) / standIn.unservedAfter).toBeCloseTo(1, 2);
  });

  test('one worker finds the same as two', async () => {
    const again = await sceneOn(terrain, lonePool, [STATION], settings);
    expect(await again.search({ count: 3, serveDb: 100 })).toEqual(search);
  });
});

describe('two simulated islands', () => {
  let scene;
  beforeAll(async () => {
    scene = await islandsAt();
  });

  test('each gets a site, the larger shadow first, and no site is given that adds nothing', async () => {
    const search = await scene.search({ count: 5, mastM: 60 });
    expect(metresFrom(search.sites[0], 3000, 0)).toBeLessThan(1500);
    expect(search.unservedAfter).toBe(0);
    expect(search.sites.length).toBeLessThan(4);
    expect(search.sites.every(({ gained, heightM }) => gained > 0 && heightM === 60)).toBe(true);
    expect(search.warnings).toMatchObject([
      { code: 'fewer-sites', text: { en: expect.stringMatching(/nothing is left unserved/) } },
    ]);
  });

  test('the heat map tells what a site would serve, and where none may stand', async () => {
    const { suitability } = await scene.search({}, { excludedAreas: [box(-5500, -1500, -2500, 1500)] });
    const gainAt = (eastM, northM) => suitability.gains[cellAt(suitability.grid, offset(STATION, eastM, northM))];
    const water = unservedWater(scene.map);
    for (const place of [
      [3000, 0],
      [2400, 900],
      [1800, 0],
    ]) {
      const errorKm2 = gainAt(...place) - (await servedKm2(scene, water, offset(STATION, ...place)));
      expect(Math.abs(errorKm2)).toBeLessThan(0.15 * totalKm2(water));
    }
    expect(gainAt(3000, 0)).toBeGreaterThan(gainAt(1800, 0) + 0.5 * totalKm2(water));
    expect([gainAt(-4000, 0), gainAt(0, 3000)]).toEqual([RULED_OUT, Number.NaN]);
  });

  test('a target area confines the search to the shadow inside it', async () => {
    const search = await scene.search({}, { targetAreas: [box(-9000, -3000, 0, 3000)] });
    const westernKm2 = totalKm2(unservedWater(scene.map).filter(({ lon }) => lon < STATION.lon));
    expect(search.unservedBefore / westernKm2).toBeCloseTo(1, 2);
    expect(search.sites[0].gained).toBeGreaterThan(0.9 * westernKm2);
    expect(codes(search)).toEqual(['target-outside-radius']);
  });

  test('land counts too when all ground is the target', async () => {
    const [water, all] = await Promise.all(
      ['water', 'all'].map((target) => measureTarget(scene.engine, scene.map, requestOf({ target }))),
    );
    expect((all.served + all.unserved) / (Math.PI * 64)).toBeCloseTo(1, 2);
    expect(all.unserved).toBeGreaterThan(water.unserved + 1);
  });

  test('no site or alternative stands in an excluded area or above the cap', async () => {
    const { sites } = await scene.search(
      { count: 2, maxElevationM: 300 },
      { excludedAreas: [box(1000, 0, 5000, 2000)] },
    );
    const all = sites.flatMap((site) => [site, ...site.alternatives]);
    expect(all.length).toBeGreaterThan(2);
    for (const site of all) {
      expect(site.elevationM).toBeLessThanOrEqual(300);
      expect(site.lon > STATION.lon && site.lat >= STATION.lat).toBe(false);
    }
  });

  test('candidates keep their names, places and heights, even at sea, and those left out are counted', async () => {
    const candidates = [
      { name: 'Shore', ...offset(STATION, 1600, 0) },
      { name: 'Platform', ...offset(STATION, 5000, 4000), heightM: 40 },
      { name: 'Behind', ...offset(STATION, 4450, 0) },
      { name: 'Abroad', lat: 10, lon: 10 },
      { name: 'Same roof', lat: STATION.lat, lon: STATION.lon },
    ];
    const search = await scene.search({}, { candidates });
    expect(search.sites).toMatchObject([{ ...candidates[1], elevationM: 0 }]);
    expect(search.warnings[0].text.en).toBe(
      'Candidates were left out: 1 too far from the stations, 1 with no link to a station within 120 dB.',
    );
    expect(search.suitability).toBeUndefined();
  });

  test('a route can be the target, and its gaps shrink by what was promised', async () => {
    const routes = [{ name: '', speedKn: 12, points: [offset(STATION, -6500, -9000), offset(STATION, -6500, 3000)] }];
    const search = await scene.search({ target: 'route' }, { routes });
    const poorKm = (map) => assessRoutes(map, routes).map(({ zoneKm }) => zoneKm.marginal + zoneKm.shadow)[0];
    expect(search.unit).toBe('km');
    expect(search.unservedBefore).toBeCloseTo(poorKm(scene.map), 9);
    expect(search.unservedBefore).toBeGreaterThan(1);
    expect(search.unservedAfter).toBe(0);
    expect(poorKm(await computeCoverage(scene.engine, [STATION, ...repeaters(search)], scene.map.settings))).toBe(0);
    expect(codes(search)).toEqual(['target-outside-radius']);
    await expect(scene.search({ target: 'route' })).rejects.toMatchObject({ code: 'no-route' });
  });

  test.each([
    [{ serveDb: 200 }, {}, 'no-shadow', /no shadow to close/],
    [
      { backhaulDb: 40 },
      {},
      'no-site-helps',
      /all the land is ruled out: 100 % with no link to a station within 40 dB/,
    ],
    [{ serveDb: 30 }, {}, 'no-site-helps', /none that is allowed/],
    [{}, { targetAreas: [box(20_000, 0, 21_000, 1000)] }, 'empty-target', /No part of the target/],
    [{ maxElevationM: 5 }, { candidates: [{ name: '', ...offset(STATION, 3000, 0) }] }, 'no-site-helps', /1 above 5 m/],
  ])('with %j it gives no site and says why', async (options, more, code, words) => {
    const { sites, warnings, unservedBefore, unservedAfter } = await scene.search(options, more);
    expect([sites, unservedAfter, warnings[0].code]).toEqual([[], unservedBefore, code]);
    expect(warnings[0].text.en).toMatch(words);
  });

  test('progress only rises within a stage, and either stage can be cancelled', async () => {
    const told = [];
    await scene.search({ count: 2 }, {}, { onProgress: (progress) => told.push(progress) });
    for (const stage of ['search', 'confirm']) {
      const fractions = told.filter((progress) => progress.stage === stage).map(({ fraction }) => fraction);
      expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
      expect([fractions[0], fractions.at(-1)]).toEqual([0, 1]);
      const controller = new AbortController();
      const onProgress = (progress) => progress.stage === stage && progress.fraction > 0.1 && controller.abort();
      await expect(scene.search({}, {}, { signal: controller.signal, onProgress })).rejects.toMatchObject({
        name: 'AbortError',
      });
    }
  });
});

describe('the link to a station', () => {
  const beam = { kind: 'beam', bearingDeg: 270, beamwidthDeg: 60, frontToBackDb: 25 };

  test('counts a directional antenna, and can be switched off', async () => {
    const station = { ...STATION, antenna: beam };
    const scene = await islandsAt(station);
    const [linked] = (await scene.search({ backhaulDb: 100, mastM: 30 })).sites;
    const [free] = (await scene.search({ backhaulDb: 'off', mastM: 30 })).sites;
    // The beam points at the western island, and the better site is on the eastern one.
    expect([linked.lon < station.lon, free.lon > station.lon]).toEqual([true, true]);
    for (const site of [linked, free]) {
      const path = await computePath(scene.engine.terrain, station, site, { ...scene.map.settings, shipHeightM: 30 });
      expect(site.backhaulDb).toBe(path.totalDb);
    }
    expect([linked.backhaulDb <= 100, free.backhaulDb > 100]).toEqual([true, true]);
  });

  test('goes to the station that hears the site best, never to a repeater', async () => {
    const stations = [
      { ...STATION, antenna: beam },
      { ...STATION, ...offset(STATION, 3000, 9000), name: 'North' },
      { ...STATION, ...offset(STATION, 1000, -500), name: 'Relay', role: 'repeater' },
    ];
    const scene = await sceneOn(simulatedTerrain(STATION, twoIslands), pool, stations, SMALL);
    const { sites } = await scene.search({ backhaulDb: 100 }, { excludedAreas: [box(-6000, -2000, 0, 2000)] });
    expect(sites[0].backhaulTo.name).toBe('North');
  });
});

test('unknown cells are neither served nor unserved, and the search says how many there are', async () => {
  const surveyed = (eastM, northM) => (northM > 4000 ? Number.NEGATIVE_INFINITY : twoIslands(eastM, northM));
  const scene = await islandsAt(STATION, surveyed);
  const { served, unserved, unknown } = await measureTarget(scene.engine, scene.map, requestOf({ target: 'all' }));
  const segmentKm2 = 64 * Math.acos(0.5) - 4 * Math.sqrt(48);
  expect(unknown / segmentKm2).toBeCloseTo(1, 1);
  expect((served + unserved + unknown) / (Math.PI * 64)).toBeCloseTo(1, 2);
  const search = await scene.search();
  expect(search.unservedBefore / totalKm2(unservedWater(scene.map))).toBeCloseTo(1, 2);
  expect(search.warnings[0].text.en).toContain(`${unknown.toFixed(2)} km² of the target lies on or behind`);
});

test('open sea has no land for a site, and a lake’s elevations are above sea level', async () => {
  const atSea = await (await islandsAt(STATION, () => 0)).search({ serveDb: 90 });
  expect(atSea.warnings[0].text.en).toMatch(/no land within the radius/);
  const lake = await islandsAt(STATION, (eastM, northM) => 1000 + twoIslands(eastM, northM), { waterLevelM: 1000 });
  const [{ elevationM }] = (await lake.search({ maxElevationM: 1400 })).sites;
  expect(elevationM > 1000 && elevationM <= 1400).toBe(true);
});

test('the antimeridian changes nothing', async () => {
  const station = stationAt(-17, 179.98);
  const scene = await islandsAt(station);
  const areas = {
    targetAreas: [box(0, -4000, 6800, 4000, station)],
    excludedAreas: [box(1000, 0, 5000, 2000, station)],
  };
  const search = await scene.search({}, areas);
  const [site] = search.sites;
  expect(metresFrom(site, 3000, 0, station)).toBeLessThan(1500);
  expect([site.lon < -179, site.lat < station.lat]).toEqual([true, true]);
  const adopted = await computeCoverage(
    scene.engine,
    [station, ...repeaters(search)],
    scene.map.settings,
    {},
    areas.targetAreas,
  );
  expect((await measureTarget(scene.engine, adopted, requestOf({}, areas))).unserved).toBeCloseTo(
    search.unservedAfter,
    9,
  );
  expect(site.gained).toBeGreaterThan(0.7 * search.unservedBefore);
});
