import { BinCounter, type Curve, fitCurve, rateAt, startingCurves } from '../compare/curve.ts';
import type { Observation } from './observations.ts';

/** How a ship's mean level becomes reports. Levels are in the log's unit; without levels their zero is arbitrary. */
export interface Receiver {
  /** The rate against minus the level, so that it falls as it does against loss. */
  readonly curve: Curve;
  /** The weakest level that is logged. */
  readonly floorDb: number;
  /** How far one ship on one patch departs from the map and from its own offset. */
  readonly localSpreadDb: number;
}

/** The observations as a least-squares problem about the present fit. */
export interface Linearised {
  /** Inverse variances. */
  readonly weights: Float64Array;
  /** Each weight times the residual that its observation points to. */
  readonly weightedDb: Float64Array;
  /** The mean square of the local departures that the levels show. */
  readonly localVarianceDb2: number;
}

const FADING_DB = 3;
/** Reports on one patch share their fading and their interference, so more than this many add nothing. */
const MOST_REPORTS = 8;
const ASHORE_SPREAD_DB = 5;
/** Beyond this many standard deviations an observation's pull stops growing (Huber). */
const OUTLIER_DEVIATIONS = 2.5;
/** Ducts carry a few reports out of any shadow. */
const STRAY_RATE = 0.002;
/** A logistic curve's standard deviation over its spread. */
export const LOGISTIC_DEVIATION: number = Math.PI / Math.sqrt(3);
/** The levels, in whole decibels either side of zero, for which chances are tabulated. */
const TABLE_DB = 600;

/** The rate curve of the observations, given the residual that is predicted for each. */
export function fittedCurve(
  observations: readonly Observation[],
  residualsDb: Float64Array,
  localSpreadDb: number,
): Curve {
  const counter = new BinCounter();
  observations.forEach(({ lossDb, expected, received, weight }, index) => {
    const scale = weight * Math.min(1, MOST_REPORTS / expected);
    if (expected > 0) counter.add(lossDb - residualsDb[index], scale * expected, scale * received);
  });
  const bins = counter.bins();
  if (bins.length === 0) return { ceiling: 0.9, halfRateDb: TABLE_DB, spreadDb: 1 };
  const curve = fitCurve(bins, startingCurves(bins));
  // The local departures blur the curve that is seen. The receiver's own is sharper.
  const ownDb2 = (curve.spreadDb * LOGISTIC_DEVIATION) ** 2 - localSpreadDb ** 2;
  return { ...curve, spreadDb: Math.sqrt(Math.max(ownDb2, (FADING_DB / 1.5) ** 2)) / LOGISTIC_DEVIATION };
}

/**
 * One step of Newton's method. A mean level is likely if it explains the levels that were heard, given that weak ones are
 * never logged, and the share of reports that were missed. So silence says "below the floor here", and a miss among
 * strong reports, which is a collision, says nothing.
 */
export function linearise(
  observations: readonly Observation[],
  residualsDb: Float64Array,
  { curve, floorDb, localSpreadDb }: Receiver,
): Linearised {
  const table = (logChance: (levelDb: number) => number): Float64Array =>
    Float64Array.from({ length: 2 * TABLE_DB + 1 }, (_, index) => logChance(index - TABLE_DB));
  const rate = (levelDb: number): number => STRAY_RATE + (1 - 2 * STRAY_RATE) * rateAt(curve, -levelDb);
  const heard = table((levelDb) => Math.log(rate(levelDb)));
  const missed = table((levelDb) => Math.log(1 - rate(levelDb)));
  const aboveFloor = table((levelDb) => -Math.log1p(Math.exp(((floorDb - levelDb) * LOGISTIC_DEVIATION) / FADING_DB)));
  const logChances = new Float64Array(2 * TABLE_DB + 1);
  const [weights, weightedDb] = [0, 1].map(() => new Float64Array(observations.length));
  let [localSumDb2, localWeight] = [0, 0];

  observations.forEach(({ lossDb, levels, residualDb, expected, received, isAshore, weight }, index) => {
    const varianceDb2 = localSpreadDb ** 2 + (isAshore ? ASHORE_SPREAD_DB ** 2 : 0);
    const predictedDb = residualsDb[index] - lossDb;
    const meanLevelDb = levels > 0 ? residualDb - lossDb : predictedDb;
    const levelCount = Math.min(levels, MOST_REPORTS);
    const scale = Math.min(1, MOST_REPORTS / expected);
    const [hits, misses] = [scale * received, scale * Math.max(0, expected - received)];

    // The mean and variance of the ship's true level on this patch, by summing over whole decibels.
    const reachDb = 4 * Math.sqrt(varianceDb2);
    const least = Math.max(-TABLE_DB, Math.floor(Math.min(predictedDb, meanLevelDb) - reachDb));
    const most = Math.min(TABLE_DB, Math.ceil(Math.max(predictedDb, meanLevelDb) + reachDb));
    let peak = Number.NEGATIVE_INFINITY;
    for (let levelDb = least, at = least + TABLE_DB; levelDb <= most; levelDb++, at++) {
      logChances[at] = hits * heard[at] + misses * missed[at] - (levelDb - predictedDb) ** 2 / (2 * varianceDb2);
      if (levels > 0)
        logChances[at] -= levelCount * ((levelDb - meanLevelDb) ** 2 / (2 * FADING_DB ** 2) + aboveFloor[at]);
      peak = Math.max(peak, logChances[at]);
    }
    let [total, sumDb, sumDb2] = [0, 0, 0];
    for (let levelDb = least; levelDb <= most; levelDb++) {
      const chance = Math.exp(logChances[levelDb + TABLE_DB] - peak);
      total += chance;
      sumDb += chance * (levelDb - predictedDb);
      sumDb2 += chance * (levelDb - predictedDb) ** 2;
    }
    if (!(total > 0)) return;
    const [shiftDb, squareDb2] = [sumDb / total, sumDb2 / total];

    const slope = shiftDb / varianceDb2;
    // Where the likelihood is flat or hollow, a step is kept to a few standard deviations.
    const curvature = Math.max(
      (varianceDb2 - squareDb2 + shiftDb ** 2) / varianceDb2 ** 2,
      Math.min(Math.abs(slope) / (reachDb / 2), 1 / varianceDb2),
      1e-9,
    );
    const trust = weight * Math.min(1, (OUTLIER_DEVIATIONS * Math.sqrt(curvature)) / Math.abs(slope));
    weights[index] = trust * curvature;
    weightedDb[index] = trust * (curvature * residualsDb[index] + slope);
    if (levels === 0 || isAshore) return;
    localSumDb2 += trust * squareDb2;
    localWeight += trust;
  });
  return { weights, weightedDb, localVarianceDb2: localWeight > 0 ? localSumDb2 / localWeight : localSpreadDb ** 2 };
}
