import fc from 'fast-check';
import { beforeAll, expect, test } from 'vitest';
import { assessRoutes, gapMinutes, pieceStart, surveyRoutes } from '../../src/analysis/routes/assess.ts';
import { computePath } from '../../src/coverage/path.ts';
import { courseBetween } from '../../src/geo/geodesic.ts';
import { stationAt, testPool } from '../support/engine.ts';
import { simulatedTerrain } from '../support/islands.ts';
import { cone, offset, sceneOn } from './support.ts';

const pool = testPool();
const STATION = stationAt(34, 132);
const routeThrough = (points, centre = STATION) => ({
  name: 'Ferry',
  speedKn: 10,
  points: points.map((point) => offset(centre, ...point)),
});
const sceneOf = (ground, settings, station = STATION) =>
  sceneOn(simulatedTerrain(station, ground), pool, [station], { radiusKm: 10, resolutionM: 100, ...settings });

let island;
beforeAll(async () => {
  const hill = cone(3000, 0, 1500, 700);
  // Nothing is known more than 6 km to the west.
  island = await sceneOf((eastM, northM) => (eastM < -6000 ? Number.NEGATIVE_INFINITY : hill(eastM, northM)));
});

test.each([132, 179.99])('in free space at longitude %f, a gap starts where the formula says', async (lon) => {
  const station = stationAt(34, lon);
  const { map } = await sceneOf(() => 0, { flatEarth: true, thresholds: [90, 94] }, station);
  const freeSpaceDb = (km) => 32.448 + 20 * Math.log10(162 * km);
  const reachKm = (lossDb) => 10 ** ((lossDb - freeSpaceDb(1)) / 20);
  const [route] = assessRoutes(map, [
    routeThrough(
      [
        [0, 0],
        [13_000, 0],
      ],
      station,
    ),
  ]);
  const near = (km) => expect.closeTo(km, 0.7);
  expect(route.sections.map(({ zone, toKm }) => [zone, toKm])).toEqual([
    ['reliable', near(reachKm(90))],
    ['marginal', near(reachKm(94))],
    ['shadow', near(10)],
    ['outside', near(13)],
  ]);
  const [poor, outside] = route.gaps;
  expect(poor).toMatchObject({
    zone: 'shadow',
    fromKm: near(reachKm(90)),
    toKm: near(10),
    worstDb: near(freeSpaceDb(10)),
  });
  expect(poor.durationMin).toBeCloseTo(((poor.toKm - poor.fromKm) / 18.52) * 60, 9);
  expect(poor).toMatchObject({ marginalKm: near(reachKm(94) - reachKm(90)), shadowKm: near(10 - reachKm(94)) });
  expect(gapMinutes(route)).toBe(poor.durationMin);
  expect(outside).toMatchObject({ zone: 'outside', fromKm: poor.toKm, worstDb: Number.NaN });
  expect(route.warnings.map(({ code }) => code)).toEqual(['route-outside-radius']);
});

test('a route behind an island has one gap, and the exact path agrees with it', async () => {
  const [route] = assessRoutes(island.map, [
    routeThrough([
      [7000, -5000],
      [7000, 5000],
    ]),
  ]);
  const lossAt = async (position) =>
    (await computePath(island.engine.terrain, STATION, position, island.map.settings)).totalDb;
  expect(route.gaps).toHaveLength(1);
  const [gap] = route.gaps;
  expect((gap.fromKm + gap.toKm) / 2).toBeCloseTo(5, 0.7);
  expect(Math.abs(gap.worstDb - (await lossAt(offset(STATION, 7000, 0))))).toBeLessThan(1);
  for (const end of [gap.firstPiece, gap.endPiece]) {
    expect(Math.abs((await lossAt(pieceStart(route, end))) - 120)).toBeLessThan(1);
  }
  expect(route.warnings).toEqual([]);
});

test('unknown terrain and land are reported, never taken for covered water', async () => {
  const [west, east] = await surveyRoutes(island.engine.terrain, island.map, [
    routeThrough([
      [0, 0],
      [-9000, 0],
    ]),
    routeThrough([
      [0, 0],
      [6000, 0],
    ]),
  ]);
  expect(west.gaps).toMatchObject([{ zone: 'unknown', fromKm: expect.closeTo(6, 0.5), toKm: west.lengthKm }]);
  expect(west.warnings.map(({ code }) => code)).toEqual(['route-unknown']);
  expect(east.warnings[0].text.en).toMatch(/^(2\.9|3\.[01])\d km of the route "Ferry" crosses land/);
});

test('the length that crosses land is the same wherever the stations are, and however far they are mapped', async () => {
  const { terrain } = island.engine;
  // Over the island's middle, and back across it along a chord 900 m from there: 3 km and 2.4 km.
  const routes = [
    routeThrough([
      [0, 0],
      [6000, 0],
      [6000, 900],
      [0, 900],
    ]),
  ];
  const landKm = [];
  for (const [eastM, radiusKm] of [
    [0, 10],
    [0, 2],
    [90_000, 1],
  ]) {
    const { map } = await sceneOn(terrain, pool, [{ ...STATION, ...offset(STATION, eastM, 0) }], { radiusKm });
    landKm.push((await surveyRoutes(terrain, map, routes))[0].landKm);
  }
  expect(landKm).toEqual(Array(3).fill(landKm[0]));
  expect(Math.abs(landKm[0] - 5.4)).toBeLessThan(0.3);
});

test('an ocean passage is cut finely only near the map, and still finds the shadow on its way', () => {
  const points = [
    [7000, -3e6],
    [7000, 3e6],
  ];
  const [route] = assessRoutes(island.map, [routeThrough(points)]);
  expect(route.lossDb.length).toBeLessThan(2000);
  expect(route.gaps.map(({ zone }) => zone)).toEqual(['outside', 'shadow', 'outside']);
  expect(route.lengthKm - route.zoneKm.outside).toBeCloseTo(2 * Math.sqrt(100 - 49), 0.3);
});

test('the sections of any route join up to its geodesic length, and the gaps are all that is not reliable', () => {
  const metres = fc.integer({ min: -15_000, max: 15_000 });
  fc.assert(
    fc.property(fc.array(fc.tuple(metres, metres), { minLength: 2, maxLength: 6 }), (corners) => {
      const given = routeThrough(corners);
      const [{ sections, gaps, lengthKm, zoneKm }] = assessRoutes(island.map, [given]);
      const legsM = given.points.slice(1).map((to, leg) => courseBetween(given.points[leg], to).distanceM);
      expect(lengthKm).toBeCloseTo(legsM.reduce((sum, legM) => sum + legM) / 1000, 6);
      expect([0, ...sections.map(({ toKm }) => toKm)]).toEqual([...sections.map(({ fromKm }) => fromKm), lengthKm]);
      expect(gaps.reduce((sum, { fromKm, toKm }) => sum + toKm - fromKm, 0)).toBeCloseTo(lengthKm - zoneKm.reliable, 6);
    }),
    { numRuns: 40 },
  );
});
