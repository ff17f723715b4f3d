import { expect, test } from 'vitest';
import { computeSkyline } from '../../src/analysis/skyline.ts';
import { computePath } from '../../src/coverage/path.ts';
import { courseBetween, destination } from '../../src/geo/geodesic.ts';
import { resolveSettings } from '../../src/plan/settings.ts';
import { stationAt } from '../support/engine.ts';
import { simulatedTerrain } from '../support/islands.ts';
import { cone, offset } from './support.ts';

const STATION = stationAt(34, 132, { heightM: 20 });
/** 500 m high, and 5 km away on a bearing of 53.13°. */
const HILL = cone(4000, 3000, 2500, 500);
const terrain = simulatedTerrain(
  STATION,
  (eastM, northM) => (eastM < -6000 ? Number.NEGATIVE_INFINITY : HILL(eastM, northM)),
  25,
);
const settingsOf = (changes = {}) => resolveSettings({ radiusKm: 9, resolutionM: 25, ...changes });
const degrees = (radians) => (radians * 180) / Math.PI;

/** On a sphere, from a triangle with its corner at the centre. */
function elevationDeg(eyeM, topM, distanceM, earthM) {
  const arc = distanceM / earthM;
  return degrees(Math.atan2((earthM + topM) * Math.cos(arc) - (earthM + eyeM), (earthM + topM) * Math.sin(arc)));
}

test.each([
  [{}, elevationDeg(20, 500, 5000, (4 / 3) * 6_371_000)],
  [{ kFactor: 0.4 }, elevationDeg(20, 500, 5000, 0.4 * 6_371_000)],
  [{ flatEarth: true }, degrees(Math.atan(480 / 5000))],
  [{ model: 'p1812', deltaN: 100 }, elevationDeg(20, 500, 5000, (157 / 57) * 6_371_000)],
])('a cone stands at its angle and bearing with %j', async (changes, angleDeg) => {
  // A bearing of 53° passes 11 m from the top, where the cone is 2.3 m lower: 0.026°.
  const sights = await computeSkyline(terrain, STATION, settingsOf({ ...changes, radiusKm: 5.5 }), 5500);
  const top = sights.reduce((highest, sight) => (sight.angleDeg > highest.angleDeg ? sight : highest));
  expect(top.bearingDeg).toBe(53);
  expect(Math.abs(top.angleDeg - (angleDeg - 0.026))).toBeLessThan(0.015);
  expect(courseBetween(top.hill, offset(STATION, 4000, 3000)).distanceM).toBeLessThan(25);
  expect(top.hill.elevationM).toBeCloseTo(498, -0.5);
});

test('the loss is the exact path’s, open water has no hill, and unknown ground has no value', async () => {
  const station = { ...STATION, antenna: { kind: 'beam', bearingDeg: 0, beamwidthDeg: 90, frontToBackDb: 20 } };
  const sights = await computeSkyline(terrain, station, settingsOf(), 9000);
  const [behind, open, unknown] = [53, 180, 270].map((bearingDeg) => sights[2 * bearingDeg]);
  for (const { bearingDeg, lossDb } of [behind, open]) {
    const path = await computePath(
      terrain,
      station,
      destination(station, { bearingDeg, distanceM: 9000 }),
      settingsOf(),
    );
    expect(lossDb).toBeCloseTo(path.totalDb, 3);
  }
  expect(behind).toMatchObject({ blocked: true, ashore: false });
  expect(open).toMatchObject({ blocked: false, hill: undefined });
  expect(open.angleDeg).toBeCloseTo(elevationDeg(20, 0, 9000, (4 / 3) * 6_371_000), 4);
  expect(unknown).toMatchObject({ angleDeg: Number.NaN, lossDb: Number.NaN });
});
