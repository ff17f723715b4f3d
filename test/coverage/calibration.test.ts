import fc from 'fast-check';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { summitsAround } from '../../src/coverage/calibration.ts';
import { computeCoverage } from '../../src/coverage/coverage.ts';
import { createEngine } from '../../src/coverage/engine.ts';
import { computePath } from '../../src/coverage/path.ts';
import { assumptionsCaption } from '../../src/formats/write/captions.ts';
import { courseBetween, destination } from '../../src/geo/geodesic.ts';
import { cellAt, cellCentre } from '../../src/geo/grid.ts';
import { localCourse } from '../../src/geo/local-course.ts';
import { openTerrain } from '../../src/node/terrain.ts';
import { installationOf } from '../../src/plan/installation.ts';
import { resolveSettings } from '../../src/plan/settings.ts';
import { calibratedSpreadDb, correctionAt } from '../../src/propagation/calibration.ts';
import { termsOf } from '../../src/propagation/models.ts';
import { nodePool } from '../../workers/pool.node.ts';

/** 12 dB to the west at 1 km and 2 km, and nothing from 4 km on. */
const TABLE = {
  firstRangeM: 1000,
  rangeRatio: 2,
  correctionDb: ['0 -2 0 12', '0 -4 0 12'],
  uncertaintyDb: ['9 1 9 3', '9 1 9 3'],
  shipSpreadDb: 4,
};

test.each([
  [270, 10, 12, 3],
  [-90, 2000, 12, 3],
  [315, 1500, 6, 6],
  [90, 1000 * Math.SQRT2, -3, 1],
  [270, 2000 * Math.SQRT2, 6, 6],
  [270, 4000, 0, 9],
])('at %d° and %d m the table gives %d ± %d dB', (bearingDeg, distanceM, correctionDb, uncertaintyDb) => {
  const wanted = { correctionDb: expect.closeTo(correctionDb), uncertaintyDb: expect.closeTo(uncertaintyDb) };
  expect(correctionAt(TABLE, { bearingDeg, distanceM })).toEqual(wanted);
  expect(calibratedSpreadDb(TABLE, { bearingDeg, distanceM })).toBeCloseTo(Math.hypot(uncertaintyDb, 4));
});

test('the quick course is within 0.1 % and 0.05° of the geodesic', () => {
  const whole = (min, max) => fc.integer({ min, max });
  fc.assert(
    fc.property(
      whole(-70, 70),
      whole(-180, 180),
      whole(1, 359),
      whole(10, 300_000),
      (lat, lon, bearingDeg, distanceM) => {
        const quick = localCourse({ lat, lon }, destination({ lat, lon }, { bearingDeg, distanceM }));
        expect(Math.abs(quick.distanceM / distanceM - 1)).toBeLessThan(0.001);
        expect(Math.abs(quick.bearingDeg - bearingDeg)).toBeLessThan(0.05);
      },
    ),
  );
});

describe('a calibrated station', () => {
  const plain = { lat: 57.827, lon: 11.768, heightM: 15, name: 'Roof', role: 'station' };
  const settings = resolveSettings({ radiusKm: 5, resolutionM: 200 });
  const pool = nodePool(1);
  let engine;
  let station;
  beforeAll(async () => {
    engine = createEngine(await openTerrain(['bundled'], {}), pool);
    const summitsM = await summitsAround(engine.terrain, plain, settings, {});
    const log = { from: '2024-06-01T06:00:00Z', to: '2024-06-01T09:00:00Z', reports: 9000, ships: 40 };
    const installation = { ...installationOf(plain, settings), summitsM };
    station = { ...plain, calibration: { ...TABLE, enabled: true, log, installation } };
  });
  afterAll(() => pool.close());

  test('has the correction in its map and as a term of its paths, and says so', async () => {
    const [before, after] = [
      await computeCoverage(engine, [plain], settings),
      await computeCoverage(engine, [station], settings),
    ];
    const cell = cellAt(after.grid, destination(plain, { bearingDeg: 270, distanceM: 1500 }));
    const target = cellCentre(after.grid, cell);
    const wantedDb = 12 * (1 - Math.abs(courseBetween(plain, target).bearingDeg - 270) / 90);
    expect(after.lossDb[cell] - before.lossDb[cell]).toBeCloseTo(wantedDb, 1);
    expect(assumptionsCaption(after).en).toContain('calibrated with an AIS log of 2024-06-01 (40 ships)');

    const path = await computePath(engine.terrain, station, target, settings);
    expect(termsOf(path.loss, path).at(-1)).toMatchObject({ key: 'calibrationDb', lossDb: expect.closeTo(wantedDb) });
    expect(path.totalDb).toBeCloseTo(path.loss.totalDb + wantedDb);
  });

  const changed = (changes) => ({ calibration: { ...station.calibration, ...changes } });
  test.each([
    ['position', () => ({ lat: 57.8271 }), {}],
    ['antenna height', () => ({ heightM: 16 }), {}],
    ['antenna', () => ({ antenna: { kind: 'beam', bearingDeg: 0, beamwidthDeg: 90, frontToBackDb: 10 } }), {}],
    ['frequency', () => ({}), { frequencyMhz: 157 }],
    ['model or one of its settings', () => ({}), { model: 'p1812' }],
    ['model or one of its settings', () => ({}), { kFactor: 1 }],
    [
      'terrain',
      () => changed({ installation: { ...station.calibration.installation, summitsM: Array(16).fill(9) } }),
      {},
    ],
    [undefined, () => changed({ enabled: false }), {}],
  ])('is mapped without it after a change of %s', async (part, stationChanges, settingChanges) => {
    const [moved, others] = [
      { ...station, ...stationChanges() },
      { ...settings, ...settingChanges, radiusKm: 1 },
    ];
    const map = await computeCoverage(engine, [moved], others);
    expect(map.lossDb).toEqual((await computeCoverage(engine, [{ ...moved, calibration: undefined }], others)).lossDb);
    expect(map.stations[0].calibration).toBeUndefined();
    const notices = map.warnings.filter(({ code }) => code === 'calibration-set-aside').map(({ text }) => text.en);
    expect(notices).toEqual(part ? [expect.stringContaining(`"Roof" is set aside, since the ${part} is not`)] : []);
  });
});
