import fc from 'fast-check';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { FLOOR_DBM, logLines, START_MS, simulateTraffic } from '../../scripts/simulate/traffic.ts';
import { analyseLog } from '../../src/ais/analyse.ts';
import { dot, ResidualModel } from '../../src/ais/calibrate/field.ts';
import { findingText } from '../../src/ais/calibrate/findings.ts';
import { compareLog } from '../../src/ais/compare/compare.ts';
import { seededRandom } from '../../src/core/numbers.ts';
import { stationCoverage } from '../../src/coverage/coverage.ts';
import { createEngine } from '../../src/coverage/engine.ts';
import { SURFACE } from '../../src/coverage/raster.ts';
import { courseBetween, destination } from '../../src/geo/geodesic.ts';
import { cellCentre } from '../../src/geo/grid.ts';
import { openTerrain } from '../../src/node/terrain.ts';
import { resolveSettings } from '../../src/plan/settings.ts';
import { correctionAt, MODEL_UNCERTAINTY_DB } from '../../src/propagation/calibration.ts';
import { nodePool } from '../../workers/pool.node.ts';
import { codes, readLines } from './logs.ts';
import { compared, madeUpSea, sailing } from './sea.ts';

const mean = (values) => values.reduce((a, b) => a + b) / values.length;

describe('a simulated log on the bundled coast', () => {
  const STATION = { lat: 57.827, lon: 11.768, heightM: 15, name: 'Station', role: 'station' };
  const [WEDGE, LIMIT_DB] = [{ middleDeg: 260, halfDeg: 20, lossDb: 14 }, 125];
  const pool = nodePool(1);
  let [engine, map, water, wedged] = [];
  const traffic = (lossDb) =>
    simulateTraffic(
      { ...map, lossDb },
      {
        seed: 4,
        limitDb: LIMIT_DB,
        classA: 100,
        classB: 16,
        collisions: 0.08,
        equipmentDb: 4,
        laneLossesDb: [90, 125],
      },
    );
  const analysed = async (heard, hasLevels, from = map) =>
    (await analyseLog(engine, await readLines(logLines(heard, 'roof', hasLevels)), from, {})).analysis;
  /** At each cell of water, by how much the calibrated map differs. */
  async function changesDb(calibration, cells) {
    const { lossDb } = await stationCoverage(engine, { ...STATION, calibration }, map.settings);
    return cells.map(({ cell }) => lossDb[cell] - map.lossDb[cell]);
  }

  beforeAll(async () => {
    engine = createEngine(await openTerrain(['bundled'], {}), pool);
    map = await stationCoverage(engine, STATION, resolveSettings({ radiusKm: 13, resolutionM: 120 }));
    water = [...map.surface.keys()]
      .filter((cell) => map.surface[cell] === SURFACE.water)
      .map((cell) => ({
        cell,
        offDeg: Math.abs(courseBetween(STATION, cellCentre(map.grid, cell)).bearingDeg - WEDGE.middleDeg),
      }));
    const truthDb = map.lossDb.slice();
    for (const { cell, offDeg } of water) if (offDeg < WEDGE.halfDeg) truthDb[cell] += WEDGE.lossDb;
    wedged = traffic(truthDb);
  });
  afterAll(() => pool.close());
  const inside = () => water.filter(({ offDeg }) => offDeg < WEDGE.halfDeg);

  test('the fit tells its progress, and can be cancelled halfway', async () => {
    const [controller, fractions] = [new AbortController(), []];
    const onProgress = ({ stage, fraction }) => {
      if (stage !== 'compare') return;
      fractions.push(fraction);
      // The first half of the bar is the comparison.
      if (fraction > 0.5) controller.abort();
    };
    const log = await readLines(logLines(wedged, 'roof', true));
    const analysing = analyseLog(engine, log, map, {}, { signal: controller.signal, onProgress });
    await expect(analysing).rejects.toMatchObject({ name: 'AbortError' });
    expect(fractions.filter((fraction) => fraction > 0.5)).toEqual([expect.closeTo(0.5, 1)]);
  });

  test('14 dB hidden in a wedge comes back within 3 dB, with under 2 dB elsewhere, and is put in words', async () => {
    const { calibration, findings, thresholds, warnings } = await analysed(wedged, true);
    expect(Math.abs(mean(await changesDb(calibration, inside())) - WEDGE.lossDb)).toBeLessThanOrEqual(3);
    const elsewhereDb = await changesDb(
      calibration,
      water.filter(({ offDeg }) => offDeg >= WEDGE.halfDeg),
    );
    expect(Math.sqrt(mean(elsewhereDb.map((changeDb) => changeDb ** 2)))).toBeLessThan(2);
    expect(findings.map((finding) => findingText(finding).en)).toEqual([
      expect.stringMatching(/^Between 2(3[7-9]|4[0-3])° and 2(7[7-9]|8[0-3])° you hear 1[2-6] dB less.*building/),
    ]);
    expect([Math.abs(thresholds.thresholds[1] - LIMIT_DB) <= 2, warnings]).toEqual([true, []]);

    // Sure among the ships, and the model's own far beyond them.
    const at = (distanceM) => correctionAt(calibration, { bearingDeg: WEDGE.middleDeg, distanceM });
    expect(at(6000).uncertaintyDb).toBeLessThan(3);
    expect(at(70_000)).toEqual({ correctionDb: 0, uncertaintyDb: MODEL_UNCERTAINTY_DB });
    expect(JSON.stringify(calibration)).not.toMatch(/19900|SIMULATED/);
  });

  test('with no levels, at least half of it comes back where it decides reception', async () => {
    const { calibration } = await analysed(wedged, false);
    const decisive = inside().filter(
      ({ cell }) => map.lossDb[cell] < LIMIT_DB && map.lossDb[cell] + WEDGE.lossDb > LIMIT_DB,
    );
    expect(calibration.source).toBe('missed-reports');
    expect(mean(await changesDb(calibration, decisive))).toBeGreaterThanOrEqual(WEDGE.lossDb / 2);
  });

  test('a log that agrees with the model leaves the map as it is, and says which model it is', async () => {
    const heard = traffic(map.lossDb);
    const { calibration, models } = await analysed(heard, true);
    expect([calibration, (await analysed(heard, false)).calibration]).toEqual(['noGain', 'noGain']);
    expect(models.map(({ model }) => model)).toEqual(['knife-edge', 'p1812']);
    expect(models[0].spreadDb).toBeLessThan(models[1].spreadDb);
    // The simulated station has the gain that puts its floor at the limit.
    expect(Math.abs(models[0].biasDb - (FLOOR_DBM + LIMIT_DB - 41))).toBeLessThan(1.5);
  });

  test('shuffled levels give no calibration and no thresholds', async () => {
    const random = seededRandom(5);
    const levelsDbm = wedged.map(({ levelDbm }) => [random(), levelDbm]).sort(([a], [b]) => a - b);
    const shuffled = wedged.map((report, index) => ({ ...report, levelDbm: levelsDbm[index][1] }));
    expect(await analysed(shuffled, true)).toMatchObject({ calibration: 'levelsUnrelated', thresholds: undefined });
  });
});

test("the solver's answer satisfies the equations, and its two halves are each other's transposes", () => {
  const observation = fc.record({ node: fc.nat(479), ship: fc.nat(5) });
  fc.assert(
    fc.property(fc.array(observation, { minLength: 1, maxLength: 30 }), fc.integer(), (observations, seed) => {
      const [model, random] = [new ResidualModel(observations), seededRandom(seed)];
      const vector = (length) => new Float64Array(length).map(() => random() - 0.3);
      const [values, others, perObservation] = [model.size, model.size, observations.length].map(vector);
      expect(dot(model.atObservations(values), perObservation)).toBeCloseTo(dot(values, model.summed(perObservation)));
      expect(dot(model.decorrelated(values.slice()), others)).toBeCloseTo(
        dot(values, model.decorrelated(others.slice(), true)),
      );
      const weights = perObservation.map(() => 0.1);
      const target = model.summed(perObservation);
      const answer = model.solve(weights, target);
      const fromData = model.summed(model.atObservations(answer).map((value) => 0.1 * value));
      const fromPrior = model.decorrelated(model.decorrelated(answer.slice()), true);
      expect(Math.max(...target.map((value, at) => Math.abs(value - fromData[at] - fromPrior[at])))).toBeLessThan(0.05);
    }),
    { numRuns: 15 },
  );
});

describe('what a log shows by itself', () => {
  const CENTRE = madeUpSea().stations[0];
  /** A base station that is heard every minute. */
  const base = (distanceM, fromMinute, toMinute, levelAt = () => '') =>
    Array.from({ length: toMinute - fromMinute }, (_, step) => {
      const { lat, lon } = destination(CENTRE, { bearingDeg: 0, distanceM });
      return [
        distanceM,
        START_MS + (fromMinute + step) * 60_000,
        lat,
        lon,
        0,
        'Base Station',
        levelAt(fromMinute + step),
      ].join();
    });
  /** One ship an hour, for four hours. In the second hour half of the reports are lost. */
  const ships = [0, 1, 2, 3].flatMap((hour) =>
    sailing({
      mmsi: 199000001 + hour,
      count: 41,
      startS: hour * 3600 + 60,
      lost: (slot) => hour === 1 && slot % 4 > 1,
    }).map(({ mmsi, timeMs, lat, lon }) => [mmsi, timeMs, lat, lon, 10, 'A', ''].join()),
  );
  const comparedRows = async (rows) =>
    compareLog(await readLines(['mmsi,time,lat,lon,sog,class,rssi', ...ships, ...rows]), madeUpSea());

  test('an hour in which a far base station is suddenly heard is named and left out', async () => {
    const { ducting, classes, warnings } = await comparedRows([...base(9000, 0, 240), ...base(200_000, 70, 110)]);
    expect(ducting).toEqual([{ fromMs: START_MS + 3_600_000, toMs: START_MS + 7_200_000 }]);
    expect([classes.A.bins, codes({ warnings })]).toMatchObject([[{ expected: 117, received: 117 }], ['ducting']]);
    expect((await comparedRows(base(200_000, 0, 240))).ducting).toEqual([]);
  });

  test("a step in a base station's level is taken for a change of gain", async () => {
    const stepping = (stepDb) =>
      comparedRows(base(9000, 0, 240, (minute) => -80 + (minute % 3) + (minute < 120 ? 0 : stepDb)));
    expect((await stepping(9)).warnings).toMatchObject([
      { code: 'gain-steps', text: { en: expect.stringMatching(/9 dB.*T08:00/) } },
    ]);
    expect(codes(await stepping(3))).toEqual([]);
  });

  test('the range heard by bearing needs no times, and passes over a lone false position', async () => {
    const east = sailing({ count: 100, westM: -2000 });
    const stray = { ...east[0], lat: 34.5, timeMs: START_MS + 5000 };
    const sea = { ...madeUpSea((eastM) => 100 + Math.abs(eastM) / 200), settings: resolveSettings({ radiusKm: 11 }) };
    const rows = [east[0], stray, ...east.slice(1)].map(({ mmsi, lat, lon }) => [mmsi, lat, lon].join());
    for (const { ranges } of [
      await compareLog(await readLines(['mmsi,lat,lon', ...rows]), sea),
      await compared([...east, stray], sea),
    ]) {
      // 99 intervals of 10 s at 10 knots, from 2 km out; 130 dB is 6 km east.
      expect(ranges.filter(({ heardKm }) => heardKm > 0)).toEqual([
        { bearingDeg: 90, heardKm: 7.1, predictedKm: expect.closeTo(6, 0) },
      ]);
      expect(ranges[0].predictedKm).toBe(11);
    }
  });
});
