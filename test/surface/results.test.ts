import { describe, expect, test } from 'vitest';
import { surveyRoutes } from '../../src/analysis/routes/assess.ts';
import { SURFACE_CLASS } from '../../src/core/surface.ts';
import { computeCoverage } from '../../src/coverage/coverage.ts';
import { computePath } from '../../src/coverage/path.ts';
import { SURFACE } from '../../src/coverage/raster.ts';
import { provenanceLines } from '../../src/formats/write/captions.ts';
import { provenanceRecord } from '../../src/formats/write/provenance.ts';
import { cellAt, cellCentre } from '../../src/geo/grid.ts';
import { resolveSettings } from '../../src/plan/settings.ts';
import { withShapes } from '../../src/terrain/surface/shapes.ts';
import { cone, sceneOn } from '../analysis/support.ts';
import { coverageOn, engineOn, stationAt, testPool } from '../support/engine.ts';
import { at, box, CENTRE, codes, noise, terrainOf } from './support.ts';

const pool = testPool();
const station = stationAt(CENTRE.lat, CENTRE.lon);
const SMALL = { radiusKm: 6, resolutionM: 90 };
const lossAt = (map, place) => map.lossDb[cellAt(map.grid, place)];
const pathTo = (terrain, place, settings = {}) =>
  computePath(terrain, station, place, resolveSettings({ ...SMALL, ...settings }));

describe('a lake gives what the same water gives at sea', () => {
  const [east, west] = [cone(2500, 0, 1200, 600), cone(-3000, 500, 900, 450)];
  const islands = (x, y) => Math.round(east(x, y) + west(x, y));
  const route = { name: '', speedKn: 10, points: [at(5000, -3000), at(5000, 3000)] };

  test('in the map, a path, a route and the site search', async () => {
    const [sea, lake] = await Promise.all(
      [0, 1899].map(async (levelM) => {
        const terrain = terrainOf((x, y) => islands(x, y) + levelM);
        const { map, search } = await sceneOn(terrain, pool, [station], { radiusKm: 6, resolutionM: 180 });
        const { sites } = await search({ count: 1 });
        return {
          map,
          site: sites[0],
          path: await pathTo(terrain, at(5500, 100)),
          route: (await surveyRoutes(terrain, map, [route]))[0],
        };
      }),
    );
    expect(lake.map.surface).toEqual(sea.map.surface);
    expect(lake.map.lossDb.filter((lossDb, cell) => Math.abs(lossDb - sea.map.lossDb[cell]) > 0.02)).toHaveLength(0);
    expect(lake.path.totalDb).toBeCloseTo(sea.path.totalDb, 3);
    expect(sea.route.zoneKm.reliable).toBeLessThan(5.5);
    expect([lake.route.zoneKm, lake.route.warnings]).toEqual([sea.route.zoneKm, []]);
    expect(lake.site).toMatchObject({
      lat: sea.site.lat,
      lon: sea.site.lon,
      elevationM: expect.closeTo(sea.site.elevationM + 1899, 2),
    });
  });
});

test('a map and its paths see one surface, with a lake, a polder and a map', async () => {
  const ground = (x, y) => (Math.hypot(x - 2500, y) < 1200 ? 40 : x > 800 ? 60 + 9 * noise(x, y) : y > 1500 ? -2 : 0);
  const terrain = terrainOf(ground, {
    cover: (x, y) => (x < 800 && y > 1500 ? 'crop' : 'none'),
    water: [box(1000, -4000, 1400, -1500)],
  });
  const map = await coverageOn(terrain, pool, [station], { radiusKm: 4, resolutionM: 90 });
  const seen = new Set();
  for (let cell = 0; cell < map.surface.length; cell += 97) {
    if (map.surface[cell] === SURFACE.outside) continue;
    const { profile } = await pathTo(terrain, cellCentre(map.grid, cell));
    const end = profile.surface.at(-1);
    seen.add(end);
    expect(map.surface[cell]).toBe(end < SURFACE_CLASS.land ? SURFACE.water : SURFACE.land);
  }
  expect(seen).toEqual(new Set(['sea', 'inlandWater', 'land', 'crop'].map((name) => SURFACE_CLASS[name])));
  expect(provenanceLines(map, 'en')[0]).toContain('water from your polygons, the map, the heights');
  expect(provenanceRecord(map).waterSources).toHaveLength(3);
});

test('a site may stand in a polder, but not on a cliff that a map puts at sea', async () => {
  const ridge = cone(1500, 0, 900, 500);
  const inPolder = (x, y) => Math.hypot(x - 2500, y - 2200) < 400;
  const polder = terrainOf((x, y) => (inPolder(x, y) ? -2 : ridge(x, y)), {
    cover: (x, y) => (inPolder(x, y) ? 'crop' : 'none'),
  });
  const settings = { radiusKm: 6, resolutionM: 180 };
  const low = await (await sceneOn(polder, pool, [station], settings)).search({ count: 1, maxElevationM: 0 });
  expect(low.sites[0].elevationM).toBeLessThan(0);

  const offset = terrainOf(ridge, { cover: (x, y) => (Math.hypot(x - 2000, y) < 400 ? 'bare' : 'sea') });
  const { sites } = await (await sceneOn(offset, pool, [station], settings)).search({ count: 1 });
  expect(sites[0].lon).toBeGreaterThan(at(1550).lon);
});

test('a map with no water says so', async () => {
  const map = await coverageOn(
    terrainOf((x) => 300 + x / 100),
    pool,
    [station],
    { radiusKm: 2, resolutionM: 90 },
  );
  expect(codes(map)).toEqual(['no-water']);
});

test('polygons that all lie elsewhere are named', async () => {
  const terrain = terrainOf(() => 0, {
    water: [box(0, 0, 500, 500)],
    obstacles: [box(9000, 0, 9100, 100, { heightM: 9 })],
  });
  const { warnings } = await coverageOn(terrain, pool, [station], { radiusKm: 2, resolutionM: 90 });
  expect(warnings.map(({ text }) => text.en)).toEqual([
    expect.stringMatching(/^None of your obstacles .* at 46\.000, 8\.116/),
  ]);
});

describe('an obstacle', () => {
  const sea = terrainOf(() => 0);
  const withObstacles = (...obstacles) => withShapes(sea, { water: [], land: [], obstacles });

  test('2 m thick costs what ITU-R P.526 gives for an edge, wherever it falls between samples', async () => {
    for (let eastM = 1980; eastM < 2070; eastM += 15) {
      const { totalDb, profile } = await pathTo(
        withObstacles(box(eastM, -500, eastM + 2, 500, { heightM: 75 })),
        at(4050),
        { flatEarth: true },
      );
      const nu = 60 * Math.sqrt((2 / 1.8506) * (1 / eastM + 1 / (4050 - eastM)));
      const edgeDb = 6.9 + 20 * Math.log10(Math.hypot(nu - 0.1, 1) + nu - 0.1);
      expect(totalDb).toBeCloseTo(20 * Math.log10((4 * Math.PI * 4050) / 1.8506) + edgeDb, 1);
      expect(profile.surface.filter((surface) => surface === SURFACE_CLASS.obstacle)).toHaveLength(1);
    }
  });

  test('shades every cell behind it, and none beside it, in a map that was cached without it', async () => {
    const engine = await engineOn(sea, pool);
    const mapOn = (terrain) => computeCoverage({ ...engine, terrain }, [station], resolveSettings(SMALL));
    const open = await mapOn(sea);
    const walled = withObstacles(box(1000, -300, 1003, 300, { heightM: 120 }));
    const map = await mapOn(walled);
    for (let eastM = 1060; eastM < 5500; eastM += 37) {
      const behind = at(eastM, ((eastM % 5) - 2) * 0.1 * eastM);
      expect(lossAt(map, behind) - lossAt(open, behind)).toBeGreaterThan(8);
      for (const beside of [at(eastM, 0.4 * eastM), at(-eastM)]) expect(lossAt(map, beside)).toBe(lossAt(open, beside));
    }
    expect(Math.abs(lossAt(map, at(4000)) - (await pathTo(walled, at(4000))).totalDb)).toBeLessThan(0.5);
  });

  test('carries a station that stands on it, and not one that stands beside it', async () => {
    const elevationOf = async (obstacle) => (await pathTo(withObstacles(obstacle), at(3000))).from.elevationM;
    expect(await elevationOf(box(-10, -10, 10, 10, { heightM: 40 }))).toBe(40);
    expect(await elevationOf(box(5, -10, 25, 10, { heightM: 40 }))).toBe(0);
  });

  test('leaves its courtyard open, and of two the taller counts', async () => {
    const ring = box(900, -500, 2100, 500, { heightM: 20 });
    const yard = { ...ring, rings: [...ring.rings, ...box(1300, -200, 1700, 200).rings] };
    const { profile } = await pathTo(withObstacles(yard, box(1850, -50, 1950, 50, { heightM: 50 })), at(2700));
    expect([5, 12, 17, 21, 22].map((sample) => profile.heightM[sample])).toEqual([0, 20, 0, 50, 20]);
  });
});
