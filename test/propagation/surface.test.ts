import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { seededRandom } from '../../src/core/numbers.ts';
import { SURFACE_CLASS } from '../../src/core/surface.ts';
import { MODELS } from '../../src/propagation/models.ts';
import { evenProfile, link, rayHeights } from '../support/profiles.ts';

const { sea, inlandWater, land, trees, built, grass, obstacle } = SURFACE_CLASS;
const heading = { from: { lat: 34, lon: 132 }, bearingDeg: 90 };
const lossOf = (model, profile, changes) => MODELS[model].path(profile, link(changes), heading);

/** Each part is [samples, height in m, surface]. */
function profileOf(stepM, ...parts) {
  const each = (field) => parts.flatMap((part) => Array(part[0]).fill(part[field]));
  return { ...evenProfile(each(1), stepM), surface: Uint8Array.from(each(2)) };
}

/** Simulated rays whose water is sea, one lake, or lakes at several levels, and whose land may sink below it. */
const rays = fc
  .record({
    heights: rayHeights(140),
    water: fc.constantFrom('sea', 'lake', 'lakes', 'none'),
    sunkM: fc.constantFrom(0, 0, 7.3, 140),
    seed: fc.nat(),
  })
  .map(({ heights, water, sunkM, seed }) => {
    const random = seededRandom(seed);
    let [levelM, kind, cover] = [water === 'lake' ? 372 : 0, water === 'sea' ? sea : inlandWater, land];
    const surface = new Uint8Array(heights.length);
    const heightM = heights.map((groundM, sample) => {
      if (random() < 0.1) cover = [land, trees, built, grass, obstacle][Math.floor(5 * random())];
      if (water === 'lakes' && groundM > 0 && random() < 0.1) {
        [levelM, kind] = random() < 0.3 ? [0, sea] : [300 * random(), inlandWater];
      }
      surface[sample] = groundM > 0 || water === 'none' ? cover : kind;
      return levelM + (groundM > 0 ? groundM - sunkM : 0);
    });
    return { heightM, surface };
  });

// The odd fractions keep two edges from tying exactly, where rounding alone would pick the main one.
const links = fc.record({
  frequencyMhz: fc.constantFrom(162, 162, 30, 2000),
  stationHeightM: fc.constantFrom(2.0131, 15.0173, 120.71),
  shipHeightM: fc.constantFrom(0.0113, 3.0419, 15.0071),
  timePercent: fc.constantFrom(50, 10, 1),
  locationPercent: fc.constantFrom(50, 90),
  clutterM: fc.constantFrom(0, 10, 'cover'),
  clutterHeightsM: fc.constantFrom({}, { trees: 22, land: 3 }),
});
const steps = fc.constantFrom(30, 90, 400, 1000);

describe.each([
  ['knife-edge', 0.05],
  ['p1812', 0.1],
])('%s', (model, toleranceDb) => {
  test('sweeps lakes, sunken land and cover as the path form does, ray after ray', () => {
    fc.assert(
      fc.property(fc.array(rays, { minLength: 3, maxLength: 3 }), links, steps, (all, changes, stepM) => {
        const sweeper = MODELS[model].sweeper(link(changes), { stepM, maxSample: 140 });
        for (const { heightM, surface } of all) {
          const [wanted, lossDb] = [new Uint8Array(heightM.length).fill(1), new Float32Array(heightM.length)];
          sweeper.sweep({ heading, heightM, surface, lastSample: heightM.length - 1, wanted }, lossDb);
          const { distanceM } = evenProfile(heightM, stepM);
          let worstDb = 0;
          for (let end = 2; end <= heightM.length; end++) {
            const [along, up, on] = [distanceM, heightM, surface].map((values) => values.subarray(0, end));
            const { totalDb } = lossOf(model, { distanceM: along, heightM: up, surface: on }, changes);
            worstDb = Math.max(worstDb, Math.abs(lossDb[end - 1] - totalDb));
          }
          expect(worstDb).toBeLessThan(toleranceDb);
        }
      }),
      { numRuns: Number(process.env.SHIMAKAGE_RUNS ?? 50), endOnFailure: true },
    );
  });

  test('raising all heights by a constant, water included, changes no loss', () => {
    fc.assert(
      fc.property(rays, links, steps, fc.constantFrom(372, 1897, -430), ({ heightM, surface }, changes, stepM, byM) => {
        const raisedDb = (raiseM) => {
          const raised = heightM.map((groundM) => Math.round(64 * groundM) / 64 + raiseM);
          return lossOf(model, { ...evenProfile(raised, stepM), surface }, changes).totalDb;
        };
        expect(raisedDb(byM)).toBeCloseTo(raisedDb(0), 5);
      }),
      { numRuns: 200 },
    );
  });

  test.each([50, 1])('a lake reads as the sea does, for %i %% of the time', (timePercent) => {
    const across = (levelM, water) =>
      lossOf(model, profileOf(100, [5, levelM + 8, land], [216, levelM, water]), { timePercent, clutterM: 5 }).totalDb;
    expect(across(1897, inlandWater)).toBeCloseTo(across(0, sea), 6);
  });
});

describe('the smooth sea of the knife-edge model', () => {
  const seaDb = (profile, changes) => lossOf('knife-edge', profile, changes).smoothEarthDb;
  const openSea = evenProfile(Array(221).fill(0), 100);

  test('lies on a lake that nobody knows for water', () => {
    const totalDb = (profile) => lossOf('knife-edge', profile).totalDb;
    expect(totalDb(evenProfile(Array(221).fill(372), 100))).toBeCloseTo(totalDb(openSea), 6);
  });

  test('lies at the lowest ground of a path that meets no sea', () => {
    const valley = profileOf(100, [20, 540, land], [1, 500, land], [200, 510, land]);
    expect(seaDb(valley)).toBeCloseTo(seaDb(openSea, { stationHeightM: 55, shipHeightM: 25 }), 9);
  });

  test('lies at the sea on a path that touches it, however low a polder is', () => {
    const polder = profileOf(100, [40, -6, land], [181, 0, sea]);
    expect(seaDb(polder)).toBeCloseTo(seaDb(openSea, { stationHeightM: 9 }), 9);
  });
});

test('land below sea level can be an edge, and a lake never is', () => {
  const edgesOf = (surface) =>
    lossOf('knife-edge', profileOf(100, [9, -90, land], [1, -5, surface], [9, -90, land])).edges;
  expect(edgesOf(land)).toMatchObject([{ sample: 9 }]);
  expect(edgesOf(inlandWater).map(({ sample }) => sample)).not.toContain(9);
});

describe('the zones of P.1812', () => {
  const zonesOf = (...parts) => lossOf('p1812', profileOf(1000, ...parts)).steps.path;

  test('a polder is land', () => {
    expect(zonesOf([11, -4, land], [10, 0, sea])).toMatchObject({ seaFraction: 0.475, longestLandKm: 10.5 });
  });

  test('a river makes no coast, and a lake makes one up to 100 m above its own level', () => {
    expect(zonesOf([10, 420, land], [2, 400, inlandWater], [9, 420, land])).toMatchObject({
      seaFraction: 0,
      longestInlandKm: 20,
    });
    expect(zonesOf([3, 501, land], [7, 500, land], [3, 400, inlandWater], [8, 420, land])).toMatchObject({
      seaFraction: 0.15,
      longestLandKm: 9.5,
      longestInlandKm: 2.5,
    });
  });
});

describe('clutter', () => {
  const covers = [land, trees, grass, built, inlandWater, obstacle, trees, sea];
  const profile = profileOf(100, ...covers.map((surface) => [6, surface === sea ? 0 : 9, surface]));
  const listing = (...heightsM) => ({
    ...profile,
    clutterM: Float64Array.from(heightsM.flatMap((m) => Array(6).fill(m))),
  });
  const mechanisms = (given, changes) => lossOf('p1812', given, changes).steps.mechanisms;

  test.each([
    [{ clutterM: 'cover' }, [0, 15, 0, 15, 0, 0, 15, 0]],
    [{ clutterM: 'cover', clutterHeightsM: { trees: 4, grass: 30 } }, [0, 4, 30, 15, 0, 0, 4, 0]],
    [{ clutterM: 12, clutterHeightsM: { trees: 40 } }, [12, 12, 12, 12, 0, 0, 12, 0]],
  ])('%j is the same as a profile that lists %j', (changes, heightsM) => {
    expect(mechanisms(profile, changes)).toEqual(mechanisms(listing(...heightsM)));
    expect(mechanisms(profile, changes).diffractionDb).toBeGreaterThan(mechanisms(profile).diffractionDb + 1);
  });
});
