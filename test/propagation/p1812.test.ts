import fc from 'fast-check';
import { expect, test } from 'vitest';
import { MODELS } from '../../src/propagation/models.ts';
import { p1812Path } from '../../src/propagation/p1812/path.ts';
import { CLIMATE } from '../../src/propagation/profile.ts';
import { evenProfile, link, rayHeights } from '../support/profiles.ts';

const headingAt = (lat) => ({ from: { lat, lon: 132 }, bearingDeg: 90 });
const lossOf = (profile, changes, heading = headingAt(34)) => p1812Path(profile, link(changes), heading);
const codes = (warnings) => warnings.map((warning) => warning.code);
const level = (count, heightM) => Array(count).fill(heightM);
const sea = evenProfile(level(101, 0), 300);
const ridge = evenProfile(level(41, 5).with(20, 150), 100);

test('zones change midway between samples', () => {
  const { path } = lossOf(evenProfile([20, 150, 150, 20, 0, 0, 0, 0, 0, 5, 5], 1000)).steps;
  expect(path).toMatchObject({
    seaFraction: 0.5,
    longestLandKm: 3.5,
    longestInlandKm: 2,
    stationCoastKm: 3.5,
    shipCoastKm: 1.5,
  });
  expect(lossOf(sea).steps.path).toMatchObject({ stationCoastKm: 0, shipCoastKm: 0, longestLandKm: 0 });
});

test('low land is coastal for 50 km from the sea, and inland on a path that meets none', () => {
  expect(lossOf(evenProfile([0, ...level(80, 5)], 1000)).steps.path.longestInlandKm).toBe(29.5);
  expect(lossOf(evenProfile(level(81, 5), 1000)).steps.path.longestInlandKm).toBe(80);
});

test('a profile’s own zones and clutter come before the derived ones', () => {
  const lake = { ...ridge, climate: new Uint8Array(41).fill(CLIMATE.sea), clutterM: new Float64Array(41) };
  const loss = lossOf(lake, { clutterM: 30 });
  expect(loss.steps.path.seaFraction).toBeCloseTo(1, 9);
  expect(loss.totalDb).toBe(lossOf(lake).totalDb);
});

test('clutter raises the land and leaves the sea alone', () => {
  expect(lossOf(sea, { clutterM: 30 }).totalDb).toBe(lossOf(sea).totalDb);
  const bullingtonDb = (profile, clutterM) => lossOf(profile, { clutterM }).steps.mechanisms.median.actual.lossDb;
  const island = (heightM) => evenProfile(level(41, 0).with(20, heightM), 100);
  expect(bullingtonDb(island(100), 20)).toBeCloseTo(bullingtonDb(island(120), 0), 9);
});

test('the location percentage moves a low antenna on land by the spread of eq. 64 and 65', () => {
  const sigmaDb = (0.024 * 0.162 + 0.52) * 100 ** 0.28;
  // 90 % of a normal variable lies below 1.2816 standard deviations.
  expect(lossOf(ridge, { locationPercent: 90, shipHeightM: 5, clutterM: 8 }).locationDb).toBeCloseTo(
    1.2816 * sigmaDb,
    2,
  );
  expect(lossOf(ridge, { locationPercent: 10, shipHeightM: 5 }).locationDb).toBeCloseTo(-0.6408 * sigmaDb, 2);
  expect(lossOf(ridge, { locationPercent: 90, shipHeightM: 15 }).locationDb).toBe(0);
  expect(lossOf(sea, { locationPercent: 90, shipHeightM: 5 }).locationDb).toBe(0);
});

test.each([
  ['p1812-path-length', evenProfile(level(5, 0), 50), {}, 34],
  ['p1812-path-length', evenProfile(level(32, 0), 100_000), {}, 34],
  ['p1812-low-antenna', sea, { shipHeightM: 0.5 }, 34],
  ['p1812-high-latitude', sea, {}, -82],
  ['p1812-location-at-sea', sea, { locationPercent: 90 }, 34],
  ['p1812-fine-clutter', evenProfile(level(50, 5), 10), { clutterM: 20 }, 34],
  ['p1812-two-samples', evenProfile([0, 0], 1000), {}, 34],
])('outside its range it still gives a loss, and warns %s', (code, profile, changes, lat) => {
  const { warnings, totalDb } = lossOf(profile, changes, headingAt(lat));
  expect(codes(warnings)).toEqual([code]);
  expect(totalDb).toBeGreaterThan(50);
});

test('an antenna under 1 m is raised to 1 m', () => {
  expect(lossOf(sea, { stationHeightM: 0 }).totalDb).toBe(lossOf(sea, { stationHeightM: 1 }).totalDb);
});

test('a profile with no position is put at 45°, with a warning only where that matters', () => {
  const far = evenProfile(level(101, 0), 1500);
  const unplaced = p1812Path(far, link({ timePercent: 10 }), undefined);
  expect(unplaced.steps.path.centreLatitudeDeg).toBe(45);
  expect(codes(unplaced.warnings)).toEqual(['p1812-assumed-latitude']);
  expect(p1812Path(ridge, link(), undefined).warnings).toEqual([]);
});

test('a map warns of what holds for all its paths', () => {
  const { mapWarnings } = MODELS.p1812;
  expect(mapWarnings(link(), 34, { radiusM: 25_000, stepM: 90 })).toEqual([]);
  expect(codes(mapWarnings(link({ stationHeightM: 0 }), 83, { radiusM: 25_000, stepM: 90 }))).toEqual([
    'p1812-low-antenna',
    'p1812-high-latitude',
  ]);
  expect(codes(mapWarnings(link({ clutterM: 20 }), 34, { radiusM: 200, stepM: 5 }))).toEqual([
    'p1812-path-length',
    'p1812-fine-clutter',
  ]);
});

test('the terms add up to the total, and swapping the two ends changes nothing', () => {
  const heightsM = fc.constantFrom(0, 2.1, 15, 300);
  fc.assert(
    fc.property(
      rayHeights(200),
      heightsM,
      heightsM,
      fc.constantFrom(50, 10, 1),
      (heights, oneM, otherM, timePercent) => {
        const lossFrom = (ground, stationHeightM, shipHeightM) =>
          lossOf(evenProfile(ground, 333), { stationHeightM, shipHeightM, timePercent, clutterM: 7 });
        const { freeSpaceDb, diffractionDb, atmosphereDb, locationDb, totalDb } = lossFrom(heights, oneM, otherM);
        expect(freeSpaceDb + diffractionDb + atmosphereDb + locationDb).toBeCloseTo(totalDb, 9);
        expect(lossFrom(heights.toReversed(), otherM, oneM).totalDb).toBeCloseTo(totalDb, 3);
      },
    ),
  );
});
