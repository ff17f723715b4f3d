import fc from 'fast-check';
import { expect, test } from 'vitest';
import { knifeEdgePath } from '../../src/propagation/knife-edge/path.ts';
import { KnifeEdgeSweeper } from '../../src/propagation/knife-edge/sweep.ts';
import { surfaceOf } from '../../src/propagation/profile.ts';
import { evenProfile, link, rayHeights } from '../support/profiles.ts';

const heading = { from: { lat: 34, lon: 132 }, bearingDeg: 0 };

// The odd fractions keep two edges from tying exactly, where rounding alone would pick the main one.
const links = fc.record({
  frequencyMhz: fc.constantFrom(162, 162, 30, 450, 6000),
  stationHeightM: fc.constantFrom(0.0317, 2.0131, 15.0173, 120.71, 2999.3),
  shipHeightM: fc.constantFrom(0.0113, 3.0419, 15.0071, 40.37, 900.1),
  polarization: fc.constantFrom('vertical', 'horizontal'),
  kFactor: fc.constantFrom(4 / 3, 0.5, 10),
  flatEarth: fc.constantFrom(false, false, true),
});

function worstDifferenceDb(sweeper, heightM, stepM, radio, every) {
  const wanted = new Uint8Array(heightM.length).map((_, sample) => (sample % every === 0 ? 1 : 0));
  const lossDb = new Float32Array(heightM.length);
  sweeper.sweep({ heading, heightM, surface: surfaceOf({ heightM }), lastSample: heightM.length - 1, wanted }, lossDb);
  const whole = evenProfile(heightM, stepM);
  let worstDb = 0;
  for (let end = every; end < heightM.length; end += every) {
    const profile = { distanceM: whole.distanceM.subarray(0, end + 1), heightM: heightM.subarray(0, end + 1) };
    worstDb = Math.max(worstDb, Math.abs(lossDb[end] - knifeEdgePath(profile, radio).totalDb));
  }
  return worstDb;
}

function holdsToPathForm({ maxLength, every, numRuns }) {
  const rays = fc.array(rayHeights(maxLength), { minLength: 2, maxLength: 2 });
  fc.assert(
    fc.property(rays, links, fc.constantFrom(10, 30, 90, 400), every, (heights, changes, stepM, gap) => {
      const radio = link(changes);
      const sweeper = new KnifeEdgeSweeper(radio, { stepM, maxSample: maxLength });
      for (const heightM of heights) expect(worstDifferenceDb(sweeper, heightM, stepM, radio, gap)).toBeLessThan(0.05);
    }),
    { numRuns, endOnFailure: true },
  );
}

test('the sweep gives the path form at every wanted sample, ray after ray', () => {
  holdsToPathForm({ maxLength: 220, every: fc.constantFrom(1, 1, 3), numRuns: 400 });
});

test('the sweep gives the path form on long rays with few wanted samples', () => {
  holdsToPathForm({ maxLength: 2500, every: fc.constantFrom(37, 101), numRuns: 80 });
});
