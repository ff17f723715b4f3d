import fc from 'fast-check';
import { expect, test } from 'vitest';
import { MODELS } from '../../src/propagation/models.ts';
import { ductTimeDb } from '../../src/propagation/p1812/ducting-terms.ts';
import { surfaceOf } from '../../src/propagation/profile.ts';
import { evenProfile, link, rayHeights } from '../support/profiles.ts';

const { path, sweeper } = MODELS.p1812;

const links = (timePercent) =>
  fc.record({
    timePercent,
    frequencyMhz: fc.constantFrom(162, 162, 30, 450, 2000, 6000),
    stationHeightM: fc.constantFrom(0, 2.01, 15, 15, 120.7, 3000),
    shipHeightM: fc.constantFrom(0, 3.04, 15, 15, 40.4, 900),
    polarization: fc.constantFrom('vertical', 'horizontal'),
    locationPercent: fc.constantFrom(50, 50, 1, 90),
    clutterM: fc.constantFrom(0, 0, 10, 27),
    deltaN: fc.constantFrom(45, 45, 0, 80, 150),
    n0: fc.constantFrom(325, 400),
  });

const headings = fc.record({
  from: fc.record({ lat: fc.constantFrom(34, 0.1, -48, 69.9, 84), lon: fc.constant(132) }),
  bearingDeg: fc.constantFrom(0, 100, 180),
});

/** Some rays keep their ground, and some run mostly over sea, where ducts couple to the coast. */
const rays = (maxLength) =>
  fc.tuple(rayHeights(maxLength), fc.constantFrom(0, 0, 0.8, 0.97), headings).map(([heights, seaShare, heading]) => ({
    heading,
    heightM: heights.map((groundM, sample) => (Math.abs((2 * sample) / heights.length - 1) < seaShare ? 0 : groundM)),
    lastSample: heights.length - 1,
  }));

function swept(model, ray, every) {
  const wanted = Uint8Array.from(ray.heightM, (_, sample) => (sample % every === 0 ? 1 : 0));
  const lossDb = new Float32Array(wanted.length);
  model.sweep({ ...ray, surface: surfaceOf(ray), wanted }, lossDb);
  return lossDb;
}

function holdsToPathForm(timePercent, { maxLength, every, numRuns }) {
  const twoRays = fc.array(rays(maxLength), { minLength: 2, maxLength: 2 });
  let worstDb = 0;
  fc.assert(
    fc.property(twoRays, links(timePercent), fc.constantFrom(10, 30, 90, 400), every, (both, changes, stepM, gap) => {
      const radio = link({ model: 'p1812', ...changes });
      const model = sweeper(radio, { stepM, maxSample: maxLength });
      for (const ray of both) {
        const lossDb = swept(model, ray, gap);
        const { distanceM, heightM } = evenProfile(ray.heightM, stepM);
        for (let end = gap; end <= ray.lastSample; end += gap) {
          const profile = { distanceM: distanceM.subarray(0, end + 1), heightM: heightM.subarray(0, end + 1) };
          worstDb = Math.max(worstDb, Math.abs(lossDb[end] - path(profile, radio, ray.heading).totalDb));
        }
      }
      expect(worstDb).toBeLessThan(0.1);
    }),
    { numRuns, endOnFailure: true },
  );
  if (process.env.SHIMAKAGE_FIGURES) console.log(expect.getState().currentTestName, { worstDb });
}

const TIMES = [
  ['50 %', fc.constant(50)],
  ['10 %', fc.constant(10)],
  ['other shares', fc.constantFrom(1, 1, 3, 30, 49)],
];

test.each(TIMES)('for %s of the time the sweep gives the path form at every sample, ray after ray', (_, time) => {
  holdsToPathForm(time, { maxLength: 160, every: fc.constantFrom(1, 1, 3), numRuns: 150 });
});

test.each(TIMES)('for %s of the time the sweep gives the path form on long rays', (_, time) => {
  holdsToPathForm(time, { maxLength: 2000, every: fc.constantFrom(53, 101), numRuns: 60 });
});

test('a ray gives the same bits whatever was swept before it', () => {
  fc.assert(
    fc.property(rays(300), rays(300), links(fc.constantFrom(50, 1)), (earlier, ray, changes) => {
      const [fresh, used] = [0, 1].map(() => sweeper(link(changes), { stepM: 200, maxSample: 300 }));
      swept(used, earlier, 1);
      expect(swept(used, ray, 2)).toEqual(swept(fresh, ray, 2));
    }),
    { numRuns: 60 },
  );
});

test('the time term of ducting never falls as ducts grow rarer, which the sweep relies on to skip it', () => {
  for (const timePercent of [1, 10, 50]) {
    for (const pathKm of [0.01, 1, 30, 100, 300, 1000]) {
      const timeDb = Array.from({ length: 600 }, (_, step) =>
        ductTimeDb(pathKm, Math.log10(timePercent), 1.67 - (step / 30) ** 2),
      );
      expect(timeDb).toEqual(timeDb.toSorted((one, other) => one - other));
    }
  }
});
