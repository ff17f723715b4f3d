import fc from 'fast-check';
import { expect, test } from 'vitest';
import { MODELS } from '../../src/propagation/models.ts';
import {
  BLANK_SCENE,
  EDGE_PRESETS,
  edgeCurve,
  edgeSceneOf,
  mastCurve,
  PAPER_LINK,
} from '../../src/propagation/what-if.ts';
import { evenProfile, link, rayHeights } from '../support/profiles.ts';

const heading = { from: { lat: 34, lon: 132 }, bearingDeg: 0 };
const thresholds = [120, 130];

function figure(id) {
  const { scene, variable } = EDGE_PRESETS.find((preset) => preset.id === id);
  const curve = edgeCurve(scene, variable, link({ model: 'p1812', frequencyMhz: 400, ...PAPER_LINK }));
  return { ...curve, at: (xM) => curve.totalDb[curve.xM.indexOf(xM)] };
}

/** The paper's eq. 1, 4 and 5, for 15 m antennas at 162 MHz. */
function paperDb(distanceM, edgeAtM, edgeHeightM) {
  const wavelengthM = 299.792458 / 162;
  const nu = (edgeHeightM - 15) * Math.sqrt((2 / wavelengthM) * (1 / edgeAtM + 1 / (distanceM - edgeAtM)));
  return 20 * Math.log10(((4 * Math.PI * distanceM) / wavelengthM) * (Math.hypot(nu - 0.1, 1) + nu - 0.1)) + 6.9;
}

const rises = (values) => values.slice(1).every((value, index) => value > values[index]);
const island = evenProfile(
  Array.from({ length: 101 }, (_, sample) => Math.max(0, 240 - 30 * Math.abs(sample - 30))),
  90,
);

test('Figure 9: 83 dB of free space, and 120 dB passed between 300 and 400 m', () => {
  const { at, freeSpaceDb, totalDb } = figure('figure-9');
  expect(freeSpaceDb[0]).toBeCloseTo(83, 0);
  expect(at(300)).toBeLessThan(120);
  expect(at(400)).toBeGreaterThan(120);
  expect(at(400)).toBeCloseTo(paperDb(2000, 1000, 400), 6);
  expect(rises(totalDb)).toBe(true);
});

test('Figure 11: always over 120 dB, symmetric, and about 10 dB worse near an end', () => {
  const { at, totalDb } = figure('figure-11');
  expect(Math.min(...totalDb)).toBeGreaterThan(120);
  expect(totalDb).toEqual(totalDb.toReversed().map((db) => expect.closeTo(db, 6)));
  expect(Math.abs(at(100) - at(2500) - 10)).toBeLessThan(1.5);
  expect(at(1000)).toBeCloseTo(paperDb(5000, 1000, 300), 6);
});

test('Figure 12: the loss grows with distance while its diffraction part falls', () => {
  const { at, totalDb, excessDb } = figure('figure-12');
  expect(rises(totalDb)).toBe(true);
  expect(rises(excessDb.toReversed())).toBe(true);
  expect(at(2000)).toBeLessThan(120);
  expect(at(10_000)).toBeCloseTo(paperDb(10_000, 5000, 300), 6);
});

test.each(['edgeHeightM', 'edgeAtM', 'distanceM'])(
  'a curve against %s passes through its one-hill profile',
  (variable) => {
    const raised = { ...island, heightM: island.heightM.with(0, 40).with(100, 3) };
    const scene = edgeSceneOf(raised, link());
    expect(scene).toEqual({ distanceM: 9000, edgeAtM: 2700, edgeHeightM: 240, stationGroundM: 40, shipGroundM: 3 });
    const { xM, totalDb, present } = edgeCurve(scene, variable, link());
    expect(xM[present]).toBe(scene[variable]);
    expect(totalDb[present]).toBeCloseTo(MODELS['knife-edge'].path(raised, link()).totalDb, 6);
  },
);

test('open water has an edge of no height half way, and a clear path its highest land', () => {
  expect(edgeSceneOf(evenProfile([0, 0], 800), link())).toMatchObject({ edgeAtM: 400, edgeHeightM: 0 });
  expect(edgeSceneOf(evenProfile([900, 0, 7, 2, 900], 100), link())).toMatchObject({ edgeAtM: 200, edgeHeightM: 7 });
});

test('P.1812 adds its Bullington correction of about 10 dB to a tall edge', () => {
  const { totalDb, present } = edgeCurve(BLANK_SCENE, 'edgeHeightM', link({ model: 'p1812' }), heading);
  expect(Math.abs(totalDb[present] - paperDb(5000, 2500, 300) - 10)).toBeLessThan(0.5);
});

test.each(['knife-edge', 'p1812'])(
  '%s: the least mast is the first tenth of a metre that meets the threshold',
  (model) => {
    const radio = link({ model });
    const curve = mastCurve(island, radio, { thresholds, heading, antennaDb: 2 });
    const lossDb = (stationHeightM) => MODELS[model].path(island, { ...radio, stationHeightM }, heading).totalDb + 2;
    thresholds.forEach((limitDb, index) => {
      let decimetres = 0;
      while (lossDb(decimetres / 10) > limitDb) decimetres++;
      expect(curve.leastHeightM[index]).toBe(decimetres / 10);
    });
    expect(curve.leastHeightM[0]).toBeGreaterThan(15);
    expect(curve.xM.at(-1)).toBeGreaterThan(curve.leastHeightM[0]);
    expect([curve.xM[curve.present], curve.totalDb[curve.present]]).toEqual([15, lossDb(15)]);
  },
);

test('no mast beats free space', () => {
  expect(mastCurve(island, link(), { thresholds: [90, 200] }).leastHeightM).toEqual([null, 0]);
});

test('every curve of any profile is finite and rises along its axis', () => {
  fc.assert(
    fc.property(rayHeights(40), fc.constantFrom('knife-edge', 'p1812'), (heights, model) => {
      const [profile, radio] = [evenProfile(heights, 250), link({ model })];
      const scene = edgeSceneOf(profile, radio);
      const curves = ['edgeHeightM', 'edgeAtM', 'distanceM'].map((variable) =>
        edgeCurve(scene, variable, radio, heading),
      );
      for (const { xM, totalDb } of [...curves, mastCurve(profile, radio, { thresholds, heading })]) {
        expect(rises(xM) && totalDb.every(Number.isFinite)).toBe(true);
      }
    }),
    { numRuns: 20 },
  );
});
