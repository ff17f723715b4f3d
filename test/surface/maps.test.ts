import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { isWater } from '../../src/core/surface.ts';
import { surfaceAt } from '../../src/terrain/sample.ts';
import { ABSENT } from '../../src/terrain/source.ts';
import { createTerrain } from '../../src/terrain/stack.ts';
import { simulatedSource } from '../support/islands.ts';
import { at, box, CENTRE, codes, noise, simulatedCover, spot, terrainOf, windowOf } from './support.ts';

const load = (elevationM, options) => windowOf(terrainOf(elevationM, options));
const spots = (window, ...eastM) => eastM.map((east) => spot(window, at(east)));
/** Sea to the west, and land that rises 1 in 50 to the east. */
const coast = (x) => Math.max(0, x / 50);
const shore =
  (water, land = 'grass') =>
  (x) =>
    x <= 0 ? water : land;

describe('who decides', () => {
  test("the user's polygons, then the first map that says something, then the heights", async () => {
    const first = simulatedCover((x) => (x > 1000 && x < 3000 ? 'trees' : 'none'), { name: 'first', credit: 'one' });
    const second = simulatedCover((x) => (x > 0 && x < 4000 ? 'built' : 'none'), { name: 'second', credit: 'two' });
    const window = await load(coast, { cover: [first, second], water: [box(2300, -500, 2700, 500)] });
    const found = [-900, 540, 1800, 2520, 3600, 4500].map((east) => [
      spot(window, at(east))[0],
      surfaceAt(window, at(east)).origin,
    ]);
    expect(found).toEqual([
      ['sea', 'heights'],
      ['built', 'map'],
      ['trees', 'map'],
      ['inlandWater', 'polygons'],
      ['built', 'map'],
      ['land', 'heights'],
    ]);
    expect(window.waterSources).toEqual([
      { origin: 'polygons' },
      { origin: 'map', name: 'first' },
      { origin: 'map', name: 'second' },
      { origin: 'heights' },
    ]);
    expect(window).toMatchObject({ credits: ['one', 'two'], hasLandCover: true });
  });

  test('of two polygons, the smaller', async () => {
    const window = await load(coast, {
      water: [box(-4000, -4000, 4000, 4000), box(1700, -200, 1900, 200)],
      land: [box(1000, -1000, 3000, 1000)],
    });
    expect(spots(window, 500, 1350, 1800).map(([name]) => name)).toEqual(['sea', 'land', 'inlandWater']);
  });

  test('a map that says nothing changes nothing, and is named', async () => {
    const [bare, mapped] = [await load(coast), await load(coast, { cover: () => 'none' })];
    expect(mapped.layers).toEqual(bare.layers);
    expect([codes(mapped), mapped.credits]).toEqual([['cover-unused'], []]);
  });

  test("the default map is asked only about a service's heights, and once for a drag", async () => {
    const cover = simulatedCover(shore('sea'), { onlyWithServiceHeights: true });
    const source = simulatedSource(CENTRE, coast);
    expect([codes(await windowOf(createTerrain([source], [cover]))), cover.reads]).toEqual([[], 0]);
    const terrain = createTerrain([{ ...source, info: { ...source.info, kind: 'service' } }], [cover]);
    for (const east of [10, 20, 30]) expect(spot(await windowOf(terrain, at(east, 10)), at(900))[0]).toBe('grass');
    expect(cover.reads).toBe(1);
  });

  test('a map that is still loading is asked again', async () => {
    const cover = simulatedCover(shore('sea'));
    const answers = [{ layers: [], warnings: [], transient: true }];
    const terrain = terrainOf(coast, {
      cover: { ...cover, read: async (region) => answers.pop() ?? cover.read(region) },
    });
    const [early, late] = [await windowOf(terrain), await windowOf(terrain)];
    expect([early, late].map((window) => [window.transient, spot(window, at(900))[0]])).toEqual([
      [true, 'land'],
      [false, 'grass'],
    ]);
  });

  test('a polygon gives its shore to within a cell, on coarse heights too', async () => {
    const metres = fc.integer({ min: -1500, max: 1500 });
    const holds = async (west, north, spacingM) => {
      const terrain = terrainOf((x, y) => 30 + 5 * noise(x, y), { spacingM, water: [box(west, -3000, 3000, north)] });
      const window = await windowOf(terrain, CENTRE, 2000);
      const places = [at(west + 50, north - 50), at(west - 50, north - 50), at(west + 50, north + 50)];
      expect(places.map((place) => isWater(surfaceAt(window, place).surface))).toEqual([true, false, false]);
    };
    await fc.assert(fc.asyncProperty(metres, metres, fc.constantFrom(30, 90, 700), holds), { numRuns: 15 });
  });
});

describe('the heights are made to agree', () => {
  const falseIsland = (x, y) => coast(x) + Math.max(0, 29 - Math.hypot(x + 2500, y) / 50);

  test.each([
    ['a polygon', { water: [box(-9000, -9000, 0, 9000)] }],
    ['a map of the sea', { cover: shore('sea') }],
    ['a map of water', { cover: shore('water') }],
  ])('false land at sea vanishes under %s', async (_, options) => {
    expect(spots(await load(falseIsland, options), -2500, -1500).flat()).toEqual(['sea', 0, 'sea', 0]);
  });

  test('land keeps its height below sea level', async () => {
    const polder = (x) => (x <= 0 ? 0 : x < 300 ? 3 : -1.5);
    for (const options of [{ land: [box(0, -9000, 9000, 9000)] }, { cover: shore('sea', 'land') }]) {
      const window = await load(polder, options);
      expect(spots(window, -900, 2000)).toEqual([
        ['sea', 0],
        ['land', -1.5],
      ]);
      expect(codes(window)).toEqual(options.cover ? ['cover-disagrees'] : []);
    }
  });

  test('a quay is not sunk by the seabed that the heights run in under it', async () => {
    const window = await load((x) => (x < 200 ? -14 : x / 50), { cover: shore('sea', 'built') });
    expect(spot(window, at(90))).toEqual(['built', 0]);
  });

  const round = (x, y) => (Math.hypot(x, y) < 3000 ? 'water' : 'grass');
  test.each([
    ['that was never flattened', (x, y) => 372 + 3 * noise(x, y), 372],
    ['whose bed reaches below the sea', (x, y) => 183 - 0.1 * Math.max(0, 2700 - Math.hypot(x, y)), 183],
    ['that lies below the sea', () => -28, -28],
  ])('a lake %s lies at its own level', async (_, water, levelM) => {
    const ground = (x, y) => (Math.hypot(x, y) < 3000 ? water(x, y) : levelM + 5 + noise(x, y));
    const [middle, side] = spots(await load(ground, { cover: round }), 0, 2500);
    expect(middle).toEqual(['inlandWater', expect.closeTo(levelM, 0)]);
    expect(side).toEqual(middle);
  });

  test.each(['water', 'river'])('a river mapped as %s keeps its fall, and loses its bridge', async (kind) => {
    const ground = (x, y) => 100 + x / 1000 + (Math.abs(y) > 200 ? 20 : x === 900 ? 12 : 0);
    const window = await load(ground, { cover: (_, y) => (Math.abs(y) <= 200 ? kind : 'crop') });
    const level = (heightM) => ['inlandWater', expect.closeTo(heightM, 0)];
    expect(spots(window, -4000, 900, 4000)).toEqual([level(96), level(100.9), level(104)]);
  });

  test.each([90, 180])('a lake that is a void in heights %d m apart takes the level of its shore', async (spacingM) => {
    const ground = (x, y) => (Math.hypot(x, y) < 3000 ? Number.NaN : 85 + (Math.hypot(x, y) - 3000) / 200);
    const window = await load(ground, { cover: round, spacingM });
    expect(spot(window, CENTRE)).toEqual(['inlandWater', expect.closeTo(85, 0)]);
    expect(codes(window)).toEqual(['water-without-heights']);
    expect(spot(await load(ground, { spacingM }), CENTRE)[0]).toBe('unknown');
  });

  test('the sea needs no heights, but a lake does', async () => {
    const water = [box(-9000, -9000, 0, 9000)];
    const sea = await load((x) => (x < -2000 ? ABSENT : coast(x)), { water });
    expect([spot(sea, at(-4000)), codes(sea)]).toEqual([['sea', 0], ['water-without-heights']]);
    const lake = await load((x) => (x < -2000 ? ABSENT : 500 + coast(x)), { water });
    expect([spot(lake, at(-4000))[0], codes(lake)]).toEqual(['unknown', ['terrain-missing']]);
  });
});

describe('a map that is wrong', () => {
  test.each([
    ['a level sea', coast],
    ['a seabed', (x) => x / 50],
  ])('does not dry %s', async (_, ground) => {
    const window = await load(ground, { cover: () => 'land' });
    expect(spots(window, -3000, -270, 900)).toEqual([
      ['sea', 0],
      ['sea', 0],
      ['land', 18],
    ]);
    expect(codes(window)).toEqual(['cover-not-believed']);
  });

  test("but the user's land is believed anywhere", async () => {
    const window = await load(coast, { cover: () => 'land', land: [box(-4000, -2000, 0, 2000)] });
    expect(spots(window, -3000, -4500)).toEqual([
      ['land', 0],
      ['sea', 0],
    ]);
  });

  test('does not cut a cliff away, though a polygon does', async () => {
    const cliff = (x) => (x < -200 ? 0 : 150 + x / 100);
    expect(spots(await load(cliff, { cover: shore('sea') }), -360, -90)).toEqual([
      ['sea', 0],
      ['cliff', 149.1],
    ]);
    expect(spot(await load(cliff, { water: [box(-9000, -9000, 0, 9000)] }), at(-90))).toEqual(['sea', 0]);
  });
});

test('polygons and obstacles reach across the antimeridian', async () => {
  const centre = { lat: -17, lon: -179.99 };
  const ring = (west, east) =>
    [
      [west, -17.01],
      [east, -17.01],
      [east, -16.99],
      [west, -16.99],
    ].map(([lon, lat]) => ({ lat, lon }));
  const shapes = {
    water: [],
    land: [{ name: '', rings: [ring(179.99, 180.02)] }],
    obstacles: [{ name: '', heightM: 30, rings: [ring(179.998, 180.002)] }],
  };
  const window = await windowOf(createTerrain([simulatedSource(centre, () => 0)]), centre, 5000, { shapes });
  const found = [179.98, 179.995, 179.999, -179.999, -179.99, -179.97].map((lon) => spot(window, { lat: -17, lon })[0]);
  expect(found).toEqual(['sea', 'land', 'obstacle', 'obstacle', 'land', 'sea']);
});
