import { type Bin, BinCounter, fitCurve, pooledBins, rateAt, startingCurves } from '../compare/curve.ts';
import { LOGISTIC_DEVIATION } from './likelihood.ts';
import type { Observation } from './observations.ts';

// A calibration is judged on ships that its fit never saw, each counting once.

/** How a prediction did before and after the correction. */
export interface Trial {
  readonly beforeDb: number;
  readonly afterDb: number;
  /** The ships' mean gain, in standard errors of that mean. */
  readonly significance: number;
}

export function mean(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}

function standardDeviation(values: readonly number[]): number {
  const middle = mean(values);
  return Math.sqrt(mean(values.map((value) => (value - middle) ** 2)));
}

function significanceOf(before: readonly number[], after: readonly number[]): number {
  const gains = before.map((error, ship) => error - after[ship]);
  return (mean(gains) * Math.sqrt(gains.length - 1)) / standardDeviation(gains) || 0;
}

/** The indexes of each ship's observations that pass a test. */
function byShip(observations: readonly Observation[], test: (observation: Observation) => boolean): number[][] {
  const ships: number[][] = [];
  observations.forEach((observation, index) => {
    if (!test(observation)) return;
    ships[observation.ship] ??= [];
    ships[observation.ship].push(index);
  });
  return ships.filter(Boolean);
}

export interface LevelTrial extends Trial {
  /** Against no map at all. A correction that merely undoes the model, as for levels in disorder, gains nothing here. */
  readonly significanceOverNoMap: number;
}

/** The mean and the spread of a value over the places where ships' levels were heard, and each ship's own distance from that mean. */
export function levelErrors(
  observations: readonly Observation[],
  valueDb: (index: number) => number,
): { readonly meanDb: number; readonly spreadDb: number; readonly byShipDb: number[] } {
  // Ships at a quay count too: the map is used there, and leaving them out would flatter it.
  const ships = byShip(observations, ({ levels }) => levels > 0);
  const shipMeans = (value: (index: number) => number): number[] =>
    ships.map((indexes) => {
      let [sum, levels] = [0, 0];
      for (const index of indexes) {
        sum += observations[index].levels * value(index);
        levels += observations[index].levels;
      }
      return sum / levels;
    });
  const meanDb = mean(shipMeans(valueDb));
  const squaresDb2 = shipMeans((index) => (valueDb(index) - meanDb) ** 2);
  return { meanDb, spreadDb: Math.sqrt(mean(squaresDb2)), byShipDb: squaresDb2.map(Math.sqrt) };
}

export function levelTrial(observations: readonly Observation[], correctionsDb: Float64Array): LevelTrial {
  const before = levelErrors(observations, (index) => observations[index].residualDb);
  const after = levelErrors(observations, (index) => observations[index].residualDb + correctionsDb[index]);
  const noMap = levelErrors(observations, (index) => observations[index].levelDb);
  return {
    beforeDb: before.spreadDb,
    afterDb: after.spreadDb,
    significance: significanceOf(before.byShipDb, after.byShipDb),
    significanceOverNoMap: significanceOf(noMap.byShipDb, after.byShipDb),
  };
}

/** Each ship's reports by corrected loss, as if all were Class A. */
export function shipBins(observations: readonly Observation[], correctionsDb?: Float64Array): Bin[][] {
  return byShip(observations, ({ expected }) => expected > 0).map((indexes) => {
    const counter = new BinCounter();
    for (const index of indexes) {
      const { lossDb, expected, received } = observations[index];
      counter.add(lossDb + (correctionsDb?.[index] ?? 0), expected, received);
    }
    return counter.bins();
  });
}

/** The spreads are the widths of the fall in the reception rate, as standard deviations. */
export function rateTrial(observations: readonly Observation[], correctionsDb: Float64Array): Trial {
  const [before, after] = [undefined, correctionsDb].map((corrections) => {
    const ships = shipBins(observations, corrections).map((bins) => {
      const total = bins.reduce((sum, { expected }) => sum + expected, 0);
      return bins.map((bin) => ({ ...bin, expected: bin.expected / total, received: bin.received / total }));
    });
    const pooled = pooledBins(ships);
    if (pooled.length === 0) return { spreadDb: Number.NaN, errors: [] };
    const curve = fitCurve(pooled, startingCurves(pooled));
    // Brier's score: the mean square of what was heard less the chance that was given.
    const errors = ships.map((bins) =>
      bins.reduce((sum, { fromDb, toDb, expected, received }) => {
        const rate = rateAt(curve, (fromDb + toDb) / 2);
        return sum + received * (1 - rate) ** 2 + (expected - received) * rate ** 2;
      }, 0),
    );
    return { spreadDb: curve.spreadDb * LOGISTIC_DEVIATION, errors };
  });
  return {
    beforeDb: before.spreadDb,
    afterDb: after.spreadDb,
    significance: significanceOf(before.errors, after.errors),
  };
}
