import fc from 'fast-check';
import { expect, test } from 'vitest';
import { budgetLimit, marginDb, PAPER_BUDGET, receivedPowerDbm, resolveBudget } from '../../src/plan/budget.ts';
import { emptyPlan } from '../../src/plan/plan.ts';
import { budgetOf, withShipAndNoise } from '../../src/plan/thresholds.ts';
import { zoneOf } from '../../src/propagation/zone.ts';

test('the paper’s set-up gives its 120 and 130 dB, limited by noise', () => {
  // 41 dBm + 2 dBi, 3 dB of cable and a receiver of −112 dBm.
  expect(budgetLimit(PAPER_BUDGET)).toEqual({
    bySensitivityDb: 152,
    byNoiseDb: 130,
    limitedBy: 'noise',
    thresholds: [120, 130],
  });
});

test('130 dB of loss leaves the paper’s 43 dB of gain at −87 dBm, and its 81 dB at −49 dBm', () => {
  expect(receivedPowerDbm({ ...PAPER_BUDGET, stationFeederDb: 0 }, 130)).toBeCloseTo(43 - 130, 1);
  // Table 1: a 6 dBi Yagi, a 35 dB booster and 3 dB of cable.
  expect(receivedPowerDbm({ ...PAPER_BUDGET, stationGainDbi: 6, stationFeederDb: 3 - 35 }, 130)).toBeCloseTo(
    81 - 130,
    1,
  );
});

test('a better receiver or feeder does not help against noise, but helps at a quiet site', () => {
  const better = { sensitivityDbm: -125, stationFeederDb: 0 };
  expect(budgetLimit({ ...PAPER_BUDGET, ...better }).thresholds).toEqual([120, 130]);
  const quiet = { ...PAPER_BUDGET, noiseDbm: -145 };
  expect(budgetLimit(quiet)).toMatchObject({ limitedBy: 'sensitivity', thresholds: [142, 152] });
  expect(budgetLimit({ ...quiet, ...better }).thresholds).toEqual([158, 168]);
});

test('the margin agrees with the zone', () => {
  const changes = fc.record({
    powerW: fc.integer({ min: 1, max: 50 }),
    noiseDbm: fc.integer({ min: -140, max: -80 }),
    fadeMarginDb: fc.integer({ min: 1, max: 30 }),
  });
  fc.assert(
    fc.property(changes, fc.integer({ min: 80, max: 180 }), (change, wholeDb) => {
      const budget = resolveBudget(change);
      const margin = marginDb(budget, wholeDb + 0.03);
      const zone = margin < 0 ? 'shadow' : margin < budget.fadeMarginDb ? 'marginal' : 'reliable';
      expect(zoneOf(wholeDb + 0.03, budgetLimit(budget).thresholds)).toBe(zone);
    }),
  );
});

test('changes are laid over a base, and unknown keys are left out', () => {
  expect(resolveBudget({ powerW: 2, noiseDbm: undefined, colour: 'red' })).toEqual({ ...PAPER_BUDGET, powerW: 2 });
});

test.each([
  [{ powerW: 0 }, /Transmit power must be a number from 0.001 to 1000 W, not 0/],
  [{ noiseDbm: 101 }, /Ambient noise/],
  [{ fadeMarginDb: Number.NaN }, /Fade margin/],
  [{ powerW: 0.001, shipFeederDb: 30, noiseDbm: -50 }, /thresholds of -2 and 8 dB/],
])('refuses %o', (changes, message) => expect(() => resolveBudget(changes)).toThrow(message));

test('a weaker ship never gets higher thresholds at the same noise, and choosing one leaves the noise alone', () => {
  const noise = fc.oneof(fc.constantFrom('noisy', 'city', 'residential', 'quiet'), fc.integer({ min: -150, max: -60 }));
  const budget = fc.constantFrom(null, { ...PAPER_BUDGET, stationGainDbi: 9, sensitivityDbm: -105 });
  fc.assert(
    fc.property(noise, budget, (noise, budget) => {
      const atSite = withShipAndNoise({ ...emptyPlan(), budget }, { noise });
      const ships = ['class-b-cs', 'class-b-so', 'class-a', 'vhf-voice'].map((ship) =>
        withShipAndNoise(atSite, { ship }),
      );
      const limitsDb = ships.map(({ settings }) => settings.thresholds[1]);
      // 2, 5, 12.5 and 25 W.
      expect(limitsDb.map((limitDb) => Math.round(limitDb - limitsDb[0]))).toEqual([0, 4, 8, 11]);
      expect(new Set(ships.map((plan) => budgetOf(plan).noiseDbm))).toEqual(new Set([budgetOf(atSite).noiseDbm]));
    }),
  );
});
