import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { at, CENTRE, codes, noise, spot, terrainOf, windowOf } from './support.ts';

const load = (elevationM, options) => windowOf(terrainOf(elevationM, options));
/** A round lake whose banks rise 1 in 10. */
const bowl = (levelM, radiusM) => (x, y) => levelM + Math.max(0, Math.hypot(x, y) - radiusM) / 10;

describe('a level sheet', () => {
  test.each([176, 85.63, 3812.4])('at %d m is a lake at its own level', async (levelM) => {
    const window = await load(bowl(levelM, 2000));
    expect(spot(window, at(1800))).toEqual(['inlandWater', levelM]);
    expect(spot(window, at(2700))).toEqual(['land', Number((levelM + 70).toFixed(2))]);
    expect(window).toMatchObject({ warnings: [], waterSources: [{ origin: 'heights' }] });
  });

  test('with a little noise is made exactly level', async () => {
    const window = await load((x, y) => bowl(372.3, 2000)(x, y) + 0.1 * noise(x, y));
    const spots = Array.from({ length: 60 }, (_, step) => String(spot(window, at(31 * step, -7 * step))));
    expect([...new Set(spots)]).toEqual([expect.stringMatching(/^inlandWater,372\.(2[89]|3[012]?)$/)]);
  });

  test('needs 2 km²', async () => {
    expect(spot(await load(bowl(50, 750)), CENTRE)[0]).toBe('land');
    expect(spot(await load(bowl(50, 850)), CENTRE)[0]).toBe('inlandWater');
  });

  test('is land on a plateau, on a terrace, and on a flat island', async () => {
    const plateau = (x, y) => 600 - bowl(0, 2000)(x, y);
    const terrace = (x) => 600 + Math.sign(x) * Math.max(0, Math.abs(x) - 1000) * 0.05;
    const island = (x, y) => (Math.hypot(x, y) < 2000 ? 4 : 0);
    for (const ground of [plateau, terrace, island]) expect(spot(await load(ground), CENTRE)[0]).toBe('land');
  });

  test('leaves a lower valley behind a ridge dry', async () => {
    const window = await load((x) => (x < 0 ? 1899 : x < 1000 ? 2300 : 1450 + x / 200));
    expect([at(-2000), at(3600)].map((place) => spot(window, place))).toEqual([
      ['inlandWater', 1899],
      ['land', 1468],
    ]);
  });

  test('is still a lake where resampling has dug a trough along its shore', async () => {
    const ringed = (x, y) => (Math.hypot(x, y) < 3000 ? 88 : Math.hypot(x, y) < 3120 ? 85 : 150);
    expect(spot(await load(ringed), CENTRE)).toEqual(['inlandWater', 88]);
  });

  test('a little above the water level is sea, but a narrow strip of 1 m along a shore is not', async () => {
    const river = await load((x, y) => (Math.abs(y) < 800 ? 1 : 12 + Math.round(noise(x, y))));
    expect(spot(river, at(2000))).toEqual(['sea', 0]);
    const tile = await load((x) => (x < -2000 ? 0 : x < 2000 ? 1.7 : x / 100));
    expect(spot(tile, CENTRE)).toEqual(['sea', 0]);
    const shore = await windowOf(
      terrainOf((x) => Math.max(0, Math.ceil(x / 270))),
      CENTRE,
      9000,
    );
    expect(spot(shore, at(180))).toEqual(['land', 1]);
  });
});

test('a place has one surface, whichever window holds it', async () => {
  // A lake with a long, narrow arm; a pond as narrow, which is too small; and a terrace.
  const ground = (x, y) => {
    if (Math.hypot(x + 9000, y) < 2500 || (Math.abs(y) < 190 && x > -9000 && x < 2000)) return 400;
    if (Math.abs(y - 1350) < 190 && Math.abs(x) < 1900) return 405;
    return Math.abs(y + 2000) < 500 ? 430 : 440 + y / 200 + 3 * noise(x, y) - (y < -2000 ? 20 : 0);
  };
  const terrain = terrainOf(ground);
  const truths = [
    [at(1500), 'inlandWater'],
    [at(-3000), 'inlandWater'],
    [at(1500, 1350), 'land'],
    [at(0, -2000), 'land'],
  ];
  const share = fc.integer({ min: -70, max: 70 }).map((percent) => percent / 100);
  const agrees = async ([place, truth], radiusM, east, north) => {
    const { lat, lon } = at(east * radiusM, north * radiusM);
    const centre = { lat: place.lat + lat - CENTRE.lat, lon: place.lon + lon - CENTRE.lon };
    expect(spot(await windowOf(terrain, centre, radiusM), place)[0]).toBe(truth);
    const path = { region: { from: centre, to: place, radiusM: 90 } };
    expect(spot(await windowOf(terrain, centre, radiusM, path), place)[0]).toBe(truth);
  };
  await fc.assert(
    fc.asyncProperty(fc.constantFrom(...truths), fc.integer({ min: 200, max: 4000 }), share, share, agrees),
    { numRuns: 25 },
  );
});

describe('a spike', () => {
  const rolling = (x, y) => 20 + x / 500 + 2 * noise(x, y);
  const withSpike = (ground, across, heightM) => (x, y) =>
    x >= 0 && y >= 0 && x < 90 * across && y < 90 * across ? heightM : ground(x, y);

  test.each([1, 2])('%d samples across is filled, and counted', async (across) => {
    const window = await load(withSpike(rolling, across, 900));
    expect(Math.abs(spot(window, CENTRE)[1] - 20)).toBeLessThan(3);
    expect(window.warnings.map(({ text }) => text.en)).toEqual([
      expect.stringMatching(/^1 spike in .* stood 87\d m .* at 46\.00\d, 8\.00\d/),
    ]);
  });

  test('on the sea or on a lake becomes water', async () => {
    expect(spot(await load(withSpike(() => -30, 1, 300)), CENTRE)).toEqual(['sea', 0]);
    expect(spot(await load(withSpike(bowl(200, 2000), 2, 700)), CENTRE)).toEqual(['inlandWater', 200]);
  });

  test('that points down does not sink a lake', async () => {
    const window = await load(withSpike(bowl(1899, 2000), 1, 0));
    expect(spot(window, CENTRE)).toEqual(['inlandWater', 1899]);
    expect(window.warnings[0].text.en).toContain('1899 m below');
  });

  test('is not a steep islet, a low rock, or a peak among peaks', async () => {
    const islet = (x, y) => Math.max(0, 250 - 1.3 * Math.hypot(x, y));
    const peaks = withSpike((x, y) => 800 + 60 * noise(x, y), 1, 1100);
    for (const [ground, topM] of [
      [islet, 250],
      [withSpike(() => 0, 1, 45), 45],
      [peaks, 1100],
    ]) {
      const window = await load(ground);
      expect([spot(window, CENTRE), window.warnings]).toEqual([['land', topM], []]);
    }
  });
});

test('shallow ground behind a dyke gets a warning, and a shelving coast does not', async () => {
  const polder = (x, y) => (y < -500 ? 0 : y < -200 || y > 3000 || Math.abs(x) > 6000 ? 3 : -1.5);
  expect(codes(await load(polder))).toEqual(['possible-polder']);
  expect(codes(await load((_, y) => y / 300))).toEqual([]);
});
