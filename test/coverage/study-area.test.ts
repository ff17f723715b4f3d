import { describe, expect, test } from 'vitest';
import { zoneAreas } from '../../src/coverage/areas.ts';
import { computeCoverage, recombined } from '../../src/coverage/coverage.ts';
import { computePath } from '../../src/coverage/path.ts';
import { reachOf } from '../../src/coverage/repeater-reach.ts';
import { studyKm2, totalKm2 } from '../../src/coverage/study-area.ts';
import { cellAt, cellCentre } from '../../src/geo/grid.ts';
import { resolveSettings } from '../../src/plan/settings.ts';
import { cone, offset } from '../analysis/support.ts';
import { engineOn, stationAt, testPool } from '../support/engine.ts';
import { simulatedTerrain } from '../support/islands.ts';

const pool = testPool();
const STATION = stationAt(34, 132);
const settings = resolveSettings({ radiusKm: 8, resolutionM: 90 });
// An islet of 1 km radius shades the west. The repeater stands on a hill near the eastern rim, and sees past it.
const islands = [cone(-2500, 0, 1000, 400), cone(5000, 5000, 500, 300)];
const LAND_KM2 = Math.PI * (1 + 0.25);
const terrain = simulatedTerrain(STATION, (east, north) => islands[0](east, north) + islands[1](east, north), 30);
const engine = await engineOn(terrain, pool);
const REPEATER = { ...STATION, ...offset(STATION, 5000, 5000), role: 'repeater' };

const box = (west, south, east, north) => {
  const corners = [offset(STATION, west, south), offset(STATION, east, south), offset(STATION, east, north)];
  return { name: '', rings: [[...corners, offset(STATION, west, north)]] };
};
const mapOf = (stations, areas, changes) => computeCoverage(engine, stations, { ...settings, ...changes }, {}, areas);
const codes = ({ warnings }) => warnings.map(({ code }) => code);
const lossAt = ({ grid, lossDb }, eastM, northM) => lossDb[cellAt(grid, offset(STATION, eastM, northM))] ?? Number.NaN;

describe('with no polygons', () => {
  test('the study area is the water of the station’s disc', async () => {
    const map = await mapOf([STATION]);
    expect(studyKm2(map)).toEqual({ ...zoneAreas(map, settings.thresholds).waterKm2, notComputed: 0 });
    expect(totalKm2(studyKm2(map)) / (64 * Math.PI - LAND_KM2)).toBeCloseTo(1, 2);
  });

  test('a repeater serves it beyond its own radius as the exact path does, and never widens it', async () => {
    const [before, after] = [await mapOf([STATION]), await mapOf([REPEATER, STATION])];
    expect(totalKm2(studyKm2(after))).toBeCloseTo(totalKm2(studyKm2(before)), 9);
    expect(studyKm2(after).reliable).toBeGreaterThan(studyKm2(before).reliable + 1);
    // 13 km from the repeater.
    const far = cellCentre(after.grid, cellAt(after.grid, offset(STATION, -7500, 1500)));
    const { totalDb } = await computePath(terrain, REPEATER, far, settings);
    expect(Math.abs(lossAt(after, -7500, 1500) - totalDb)).toBeLessThan(0.5);
    expect([lossAt(before, -7500, 1500) > 120, totalDb < 120]).toEqual([true, true]);
    // Outside both discs.
    expect(lossAt(after, -7000, 12_000)).toBeNaN();
    expect(studyKm2({ ...after, ...(await recombined(engine, after, {}, [0])) })).toEqual(
      Object.fromEntries(Object.entries(studyKm2(before)).map(([zone, km2]) => [zone, expect.closeTo(km2, 9)])),
    );
  });

  test('the released areas still count the repeater’s own disc', async () => {
    const { areaKm2 } = zoneAreas(await mapOf([STATION, REPEATER]), settings.thresholds);
    const apartKm = Math.hypot(5, 5);
    const lensKm2 = 128 * Math.acos(apartKm / 16) - (apartKm / 2) * Math.sqrt(256 - apartKm ** 2);
    expect(totalKm2({ ...areaKm2, notComputed: 0 }) / (128 * Math.PI - lensKm2)).toBeCloseTo(1, 2);
  });
});

describe('with polygons', () => {
  // 20 km square, so the disc and both islands lie inside it.
  const square = [box(-10_000, -10_000, 10_000, 10_000)];

  test('only their water counts, and where they overlap it counts once', async () => {
    const map = await mapOf([STATION], [box(-5000, -2000, 0, 2000), box(-1000, -2000, 1000, 2000)], {
      resolutionM: 30,
    });
    expect(totalKm2(studyKm2(map)) / (24 - Math.PI)).toBeCloseTo(1, 1.5);
    expect([studyKm2(map).notComputed, codes(map)]).toEqual([0, []]);
  });

  test('water beyond the radius is not computed, and the radius that is offered reaches it', async () => {
    const map = await mapOf([STATION], square);
    expect(studyKm2(map).notComputed / (400 - 64 * Math.PI)).toBeCloseTo(1, 1.5);
    expect(map.warnings).toMatchObject([{ code: 'study-not-computed', text: { en: /radius of 15 km/ } }]);
    const widened = await mapOf([STATION], square, { radiusKm: map.beyondRadius.neededRadiusKm });
    expect([studyKm2(widened).notComputed, codes(widened)]).toEqual([0, []]);
    expect(totalKm2(studyKm2(widened)) / totalKm2(studyKm2(map))).toBeCloseTo(1, 3);
  });

  test('land beyond the radius is not taken for water', async () => {
    const map = await mapOf([STATION], [box(4000, 4000, 6000, 6000)], { radiusKm: 2, resolutionM: 30 });
    expect(studyKm2(map).notComputed).toBeCloseTo(4 - Math.PI / 4, 0.5);
    expect(studyKm2(map, 'all').notComputed).toBeCloseTo(4, 0.5);
  });

  test('a repeater settles water beyond the radius only where it is reliable', async () => {
    const [before, after] = [await mapOf([STATION], square), await mapOf([STATION, REPEATER], square)];
    expect(totalKm2(studyKm2(after))).toBeCloseTo(totalKm2(studyKm2(before)), 9);
    expect(studyKm2(after).notComputed).toBeLessThan(0.2 * studyKm2(before).notComputed);
    expect(lossAt(after, 9000, -9000)).toBeLessThan(120);
    // Behind the islet from the repeater, and beyond the station's radius.
    expect(lossAt(after, -9700, -4800)).toBeNaN();
  });

  test('one that holds no water gets a warning', async () => {
    expect(codes(await mapOf([STATION], [box(-2800, -300, -2200, 300)]))).toEqual(['study-no-water']);
  });
});

test('terrain that is missing on a repeater’s way is warned of only if the study area needs it', async () => {
  const northOnly = simulatedTerrain(STATION, (_, north) => (north < -8500 ? Number.NEGATIVE_INFINITY : 0));
  const cut = await engineOn(northOnly, pool);
  const warningsWith = async (south) =>
    codes(await computeCoverage(cut, [STATION, REPEATER], settings, {}, [box(-9000, south, 9000, 0)]));
  expect(await warningsWith(-8000)).not.toContain('terrain-missing');
  expect(await warningsWith(-9500)).toContain('terrain-missing');
});

test('along a coast a repeater is swept past its radio horizon, and says so if the cells do not allow that', async () => {
  const stations = [STATION, stationAt(34, 137), REPEATER];
  const reachAt = (resolutionM) => reachOf(terrain, { stations, settings, resolutionM, studyAreas: [] }, REPEATER, {});
  const { radiusM, isCut } = await reachAt(90);
  // 4.12 km for each root metre of the two antennas' heights.
  expect(radiusM / 1000).toBeGreaterThan(4.12 * (Math.sqrt(315) + Math.sqrt(settings.shipHeightM)));
  expect([radiusM < 200_000, isCut, (await reachAt(10)).isCut]).toEqual([true, false, true]);
});
