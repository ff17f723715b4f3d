import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { truthScores } from '../../bench/truth.ts';
import { chanceMap, chancePercent, mapErrorWarnings, pathErrorWarnings } from '../../src/coverage/model-error.ts';
import { computePath } from '../../src/coverage/path.ts';
import { destination } from '../../src/geo/geodesic.ts';
import { cellAt, gridCovering } from '../../src/geo/grid.ts';
import { coverage } from '../../src/library/coverage.ts';
import { path } from '../../src/library/path.ts';
import { resolveSettings } from '../../src/plan/settings.ts';
import { MODELS } from '../../src/propagation/models.ts';
import { simulatedTerrain } from '../support/islands.ts';
import { describeWith, ROOT } from '../support/needs.ts';

const station = { lat: 34, lon: 132, heightM: 15, name: '', role: 'station' };
const codes = (warnings) => warnings.map(({ code }) => code);

describe('the knife-edge model warns', () => {
  test.each([
    [{ thresholds: [125, 135], radiusKm: 100 }, []],
    [{ thresholds: [125, 135.5] }, ['knife-edge-optimistic']],
    [{ radiusKm: 101 }, ['knife-edge-too-far']],
    [{ model: 'p1812', thresholds: [140, 150], radiusKm: 150 }, []],
  ])('on a map with %j: %j', (changes, expected) => {
    const settings = resolveSettings(changes);
    const calibrated = { ...station, calibration: {} };
    expect(codes(mapErrorWarnings({ stations: [station, calibrated], settings }))).toEqual(expected);
    expect(mapErrorWarnings({ stations: [calibrated], settings })).toEqual([]);
  });

  test('on a path only if it has an edge, or is long', async () => {
    const terrain = simulatedTerrain(station, (x, y) => Math.max(0, 200 - Math.hypot(x - 3000, y) / 4), 500);
    const warningsTo = async (bearingDeg, distanceM) => {
      const to = destination(station, { bearingDeg, distanceM });
      return codes(pathErrorWarnings(await computePath(terrain, station, to, resolveSettings({})), [140, 150]));
    };
    expect(await warningsTo(90, 8000)).toEqual(['knife-edge-optimistic']);
    expect(await warningsTo(270, 8000)).toEqual([]);
    expect(await warningsTo(270, 101_000)).toEqual(['knife-edge-too-far']);
  });

  test('in the library, and offers P.1812', async () => {
    const options = { dem: ['bundled'], thresholds: [140, 150] };
    const results = [
      await coverage({ ...options, stations: ['57.827,11.768'], radiusKm: 1, workers: 1 }),
      await path({ ...options, from: '57.827,11.768', to: '57.92,11.73' }),
    ];
    for (const { warnings } of results) {
      expect(warnings).toContainEqual({
        code: 'knife-edge-optimistic',
        message: expect.stringContaining('--model p1812'),
      });
    }
  });
});

describe('the chance of reception', () => {
  test.each([
    [130, 50],
    [120, 84.134],
    [110.4, 97.5],
    [142.816, 10],
    [160, 0.135],
  ])('at %d dB is %d percent, as tables of the normal distribution have it', (lossDb, percent) => {
    expect(Math.abs(chancePercent(lossDb, [120, 130], 10) - percent)).toBeLessThan(0.03);
  });

  test("takes the serving station's spread: the model's, or its calibration's at that place", () => {
    const calibration = {
      installation: station,
      firstRangeM: 1000,
      rangeRatio: 10,
      correctionDb: ['0 0 0 0', '0 0 0 0'],
      // Small to the north and east, large to the south and west.
      uncertaintyDb: ['3 3 19.6 19.6', '3 3 19.6 19.6'],
      shipSpreadDb: 4,
    };
    const grid = gridCovering({ west: 131.9, east: 132.1, south: 33.9, north: 34.1 }, 500, 34);
    const [northEast, southWest, other, unknown] = [45, 225, 135, 315].map((bearingDeg) =>
      cellAt(grid, destination(station, { bearingDeg, distanceM: 5000 })),
    );
    const lossDb = new Float32Array(grid.width * grid.height).fill(120);
    const serving = new Uint8Array(lossDb.length);
    lossDb[unknown] = Number.NaN;
    serving[other] = 1;
    const percents = chanceMap({
      grid,
      lossDb,
      serving,
      stations: [{ ...station, calibration }, station],
      settings: resolveSettings({}),
    });
    // A margin of 10 dB is 2, 0.5 and 1 standard deviations.
    expect([northEast, southWest, other].map((cell) => percents[cell])).toEqual(
      [97.725, 69.146, 84.134].map((percent) => expect.closeTo(percent, 1)),
    );
    expect(percents[unknown]).toBeNaN();
  });
});

describeWith(['reference'], 'the errors against measurements', () => {
  test('are those that the docs give, and that the chance of reception uses', async () => {
    const docs = readFileSync(join(ROOT, 'docs/reference/accuracy.md'), 'utf8')
      .replaceAll('−', '-')
      .replace(/ +/g, ' ');
    const scores = await truthScores();
    for (const { paths, count, errors } of scores) {
      const cells = errors.map(
        ({ meanDb, deviationDb }) => `${meanDb > 0 ? '+' : ''}${meanDb.toFixed(1)} / ${deviationDb.toFixed(1)}`,
      );
      expect(docs).toContain(`| ${[paths, count.toLocaleString('en'), ...cells].join(' | ')} |`);
    }
    const { errors } = scores.find(({ paths }) => paths === 'Busan, all paths to 30 km');
    expect(Object.values(MODELS).map(({ spreadDb }) => spreadDb)).toEqual(
      errors.map(({ deviationDb }) => Math.round(deviationDb)),
    );
  });
});
