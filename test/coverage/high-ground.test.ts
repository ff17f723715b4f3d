import { expect, test } from 'vitest';
import { highestGround } from '../../src/coverage/high-ground.ts';
import { courseBetween, destination } from '../../src/geo/geodesic.ts';

const CENTRE = { lat: 60, lon: 179.999 };
const apartM = (one, other) => courseBetween(one, other).distanceM;

test('a summit within the radius is found to a metre, and one beyond it draws the site to the rim', () => {
  for (const distanceM of [137, 480, 900]) {
    const top = destination(CENTRE, { distanceM, bearingDeg: 70 });
    const found = highestGround((at) => 300 - apartM(at, top) / 4, CENTRE, 500);
    expect(apartM(found, top)).toBeLessThan(Math.max(0, distanceM - 500) + 1);
    expect(apartM(found, CENTRE)).toBeLessThan(500.1);
  }
});

test('level ground and open water give no site; from the water, the nearest point of a flat shore', () => {
  expect(highestGround(() => 12, CENTRE, 500)).toBeUndefined();
  expect(highestGround(() => Number.NaN, CENTRE, 500)).toBeUndefined();
  const shore = destination(CENTRE, { distanceM: 200, bearingDeg: 0 });
  expect(
    apartM(
      highestGround(({ lat }) => (lat > shore.lat ? 2 : Number.NaN), CENTRE, 500),
      shore,
    ),
  ).toBeLessThan(1);
});
