import fc from 'fast-check';
import { expect, test } from 'vitest';
import { SURFACE_CLASS } from '../../src/core/surface.ts';
import { MODELS } from '../../src/propagation/models.ts';
import { evenProfile, link, rayHeights } from '../support/profiles.ts';

const heading = { from: { lat: 34, lon: 132 }, bearingDeg: 100 };

/** Islands, then open water, perhaps twice: the runs that a sweep fills in between its samples. */
const coasts = fc
  .array(fc.tuple(rayHeights(90), fc.integer({ min: 20, max: 260 })), { minLength: 1, maxLength: 2 })
  .map((parts) => parts.flatMap(([land, waterSamples]) => [...land, ...new Array(waterSamples).fill(0)]));

const links = fc.record({
  frequencyMhz: fc.constantFrom(162, 162, 450, 6000),
  stationHeightM: fc.constantFrom(2.0131, 15.0173, 120.71),
  shipHeightM: fc.constantFrom(3.0419, 15.0071, 40.37),
  timePercent: fc.constantFrom(50, 50, 10, 1),
});

test.each([
  ['knife-edge', 150],
  ['p1812', 40],
])('by %s, every sample of open water is within 0.1 dB of its own path, at sea and on a lake', (model, numRuns) => {
  const { path, sweeper } = MODELS[model];
  let worstDb = 0;
  fc.assert(
    fc.property(
      coasts,
      links,
      fc.constantFrom(10, 30, 90, 400),
      fc.constantFrom(0, 372),
      (heights, changes, stepM, lakeM) => {
        const radio = link({ model, ...changes });
        const water = lakeM > 0 ? SURFACE_CLASS.inlandWater : SURFACE_CLASS.sea;
        const surface = Uint8Array.from(heights, (groundM) => (groundM > 0 ? SURFACE_CLASS.land : water));
        const { distanceM, heightM } = evenProfile(
          heights.map((groundM) => groundM + lakeM),
          stepM,
        );
        const lastSample = heights.length - 1;
        const lossDb = new Float32Array(heights.length);
        const wanted = new Uint8Array(heights.length).fill(1);
        sweeper(radio, { stepM, maxSample: lastSample }).sweep(
          { heading, heightM, surface, lastSample, wanted },
          lossDb,
        );
        for (let ship = 1; ship <= lastSample; ship++) {
          if (surface[ship] !== water) continue;
          const upToShip = (samples) => samples.subarray(0, ship + 1);
          const profile = { distanceM: upToShip(distanceM), heightM: upToShip(heightM), surface: upToShip(surface) };
          worstDb = Math.max(worstDb, Math.abs(lossDb[ship] - path(profile, radio, heading).totalDb));
        }
        expect(worstDb).toBeLessThan(0.1);
      },
    ),
    { numRuns, endOnFailure: true },
  );
  if (process.env.SHIMAKAGE_FIGURES) console.log(expect.getState().currentTestName, { worstDb });
});
