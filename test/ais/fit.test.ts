import { describe, expect, test } from 'vitest';
import { CLASS_B_WEAKER_DB, EQUIPMENT_DB, FADING_DB, simulateTraffic } from '../../scripts/simulate/traffic.ts';
import { fitShips } from '../../src/ais/compare/fit.ts';
import { coverageOn, stationAt, testPool } from '../support/engine.ts';
import { ROOT } from '../support/needs.ts';
import { THINNERS } from './logs.ts';
import { compared } from './sea.ts';

const within = (valueDb, wantedDb, slackDb) => expect(Math.abs(valueDb - wantedDb)).toBeLessThanOrEqual(slackDb);

const coast = await coverageOn([`${ROOT}/tiles/N57E011.hgt.zip`], testPool(1), [stationAt(57.827, 11.768)], {
  radiusKm: 13,
});

describe('simulated logs on the bundled coast', () => {
  const FLEET = { seed: 1, classA: 80, classB: 40 };
  const TROUBLES = { collisions: 0.15, outageS: [7000, 8500], moored: 15, switchedOff: 5 };
  /** A tenth of a normal distribution lies more than 1.28 standard deviations above its mean. */
  const RELIABLE_BELOW_DB = 1.28 * Math.hypot(FADING_DB, EQUIPMENT_DB);

  describe.each([118, 123, 130])('a hidden limit of %d dB comes back within 1.5 dB', (limitDb) => {
    const expectLimit = ({ classes: { A } }) => {
      within(A.fit.halfRateDb, limitDb, 1.5);
      within(A.fit.reliableDb, limitDb - RELIABLE_BELOW_DB, 1.5);
    };
    // Thinning leaves a sixth of the evidence, and the top of the curve needs the most.
    const troubled = simulateTraffic(coast, { ...FLEET, ...TROUBLES, classA: 200, limitDb });

    test('from a clean log', async () => {
      const comparison = await compared(simulateTraffic(coast, { ...FLEET, limitDb }), coast);
      expectLimit(comparison);
      within(comparison.classes.B.fit.halfRateDb, limitDb - CLASS_B_WEAKER_DB, 1.5);
      expect(comparison.warnings).toEqual([]);
    });

    test('with 15 % random loss, an outage, moored ships and ships that switch off', async () => {
      const comparison = await compared(troubled, coast);
      expectLimit(comparison);
      within(comparison.classes.A.fit.ceiling, 0.85, 0.03);
      expect([comparison.outages.length, comparison.thinnedToS]).toEqual([1, undefined]);
    });

    test.each(Object.keys(THINNERS))('with all that, thinned to %s', async (way) => {
      const comparison = await compared(THINNERS[way](troubled), coast);
      expectLimit(comparison);
      expect(comparison.thinnedToS).toBe(60);
    });
  });

  test.each([
    ['no weak paths', { ...TROUBLES, limitDb: 175 }, 'noWeakPaths'],
    ['no weak paths and no lost report', { limitDb: 175 }, 'noWeakPaths'],
    ['no weak paths and half of all reports lost', { limitDb: 175, collisions: 0.5 }, 'noWeakPaths'],
    ['four ships', { classA: 4, limitDb: 120 }, 'fewShips'],
  ])('a log with %s gives no fit', async (_, scenario, reason) => {
    const { classes } = await compared(simulateTraffic(coast, { ...FLEET, ...scenario }), coast);
    expect(classes.A.fit).toBe(reason);
    expect(classes.A.bins.length).toBeGreaterThan(5);
  });
});

describe('the fit', () => {
  const fit = (ships) => fitShips(ships, () => undefined);
  /** Exact rates from a logistic curve with a ceiling of 0.8 and a spread of 2 dB. */
  const ship = (halfRateDb, { expected = 100, fromDb = 100, toDb = 145 } = {}) =>
    Array.from({ length: toDb - fromDb }, (_, bin) => ({
      fromDb: fromDb + bin,
      toDb: fromDb + bin + 1,
      expected,
      received: (expected * 0.8) / (1 + Math.exp((fromDb + bin + 0.5 - halfRateDb) / 2)),
    }));
  const widthDb = ({ halfRateIntervalDb: [lowDb, highDb] }) => highDb - lowDb;

  test('gives back an exact curve', async () => {
    const { halfRateDb, reliableDb, ceiling } = await fit(Array(6).fill(ship(124.3)));
    expect([halfRateDb, reliableDb]).toEqual([124.3, 119.9]);
    expect(ceiling).toBeCloseTo(0.8, 2);
  });

  test('its interval is that of a mean over ships, however many reports each has, and repeats', async () => {
    const fleet = (expected) => Array.from({ length: 16 }, (_, index) => ship(index % 2 ? 122 : 126, { expected }));
    const [few, many] = [await fit(fleet(10)), await fit(fleet(200))];
    // 2 × 1.96 standard errors, each 2 dB over the root of 16.
    within(widthDb(many), 1.96, 0.4);
    within(widthDb(few), widthDb(many), 0.11);
    expect(await fit(fleet(200))).toEqual(many);
  });

  test('one moored ship with a bad antenna does not outvote the fleet', async () => {
    const moored = [{ fromDb: 118, toDb: 119, expected: 1e6, received: 2e5 }];
    within((await fit([...Array(10).fill(ship(124)), moored])).halfRateDb, 124, 0.5);
  });

  test('a fall where no ship went is not placed more closely than the log allows', async () => {
    const around = (holeDb) =>
      Array(6).fill(ship(124).filter(({ fromDb }) => Math.abs(fromDb + 0.5 - 124) > holeDb / 2));
    expect((await fit(around(6))).halfRateIntervalDb).toEqual([121, 127]);
    expect(await fit(around(14))).toBe('uncertain');
  });

  test('half a curve is not guessed', async () => {
    expect(await fit(Array(6).fill(ship(124, { toDb: 123 })))).toBe('noWeakPaths');
    expect(await fit(Array(6).fill(ship(124, { fromDb: 122 })))).toBe('noStrongPaths');
  });
});
