import { expect, test } from 'vitest';
import { antennaLossDb } from '../../src/propagation/antenna.ts';

test('no antenna means no loss', () => expect(antennaLossDb(undefined, 123)).toBe(0));

test('a beam is 3 dB down at half its width on both sides of north, and its front-to-back ratio down behind', () => {
  const beam = { kind: 'beam', bearingDeg: 350, beamwidthDeg: 60, frontToBackDb: 18 };
  expect([350, 20, 320, -40, 50, 170].map((bearingDeg) => antennaLossDb(beam, bearingDeg))).toEqual([
    0, 3, 3, 3, 12, 18,
  ]);
});

test('a wide beam still reaches its front-to-back ratio behind', () => {
  const cardioid = { kind: 'beam', bearingDeg: 0, beamwidthDeg: 200, frontToBackDb: 20 };
  const lossDb = [0, 100, 140, 180, 260].map((bearingDeg) => antennaLossDb(cardioid, bearingDeg));
  expect([lossDb[0], lossDb[1], lossDb[3], lossDb[4]]).toEqual([0, 3, 20, 3].map((db) => expect.closeTo(db, 9)));
  expect(lossDb[2]).toBeGreaterThan(3);
  expect(lossDb[2]).toBeLessThan(20);
});

test('a pattern turns with its bearing and is interpolated, from its last degree to its first too', () => {
  const pattern = {
    kind: 'pattern',
    bearingDeg: 100,
    name: '',
    attenuationDb: [...Array(360).keys()].map((degree) => degree / 10),
  };
  expect(antennaLossDb(pattern, 110.5)).toBeCloseTo(1.05, 9);
  expect(antennaLossDb(pattern, 99.5)).toBeCloseTo(17.95, 9);
  expect(antennaLossDb(pattern, 100 - 1e-14)).toBeCloseTo(0, 9);
});
