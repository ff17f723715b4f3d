import { rounded } from '../../core/numbers.ts';
import { type Calibration, type CalibrationTable, calibrationLookups } from '../../propagation/calibration.ts';
import type { Thresholds } from '../../propagation/zone.ts';
import { fitShips, hasKnee, thresholdsOf } from '../compare/fit.ts';
import { type FieldFit, fitField, foldOf } from './fit-field.ts';
import type { Observation } from './observations.ts';
import { type LevelTrial, levelTrial, rateTrial, shipBins, type Trial } from './proof.ts';
import { fieldTable } from './table.ts';

export type NoCalibrationReason = 'wrongLog' | 'fewShips' | 'levelsUnrelated' | 'noGain';

export interface FittedThresholds {
  readonly thresholds: Thresholds;
  /** The knee of the reception rate, or else the receiver's floor and the spread of the levels. */
  readonly from: 'rate' | 'floor';
}

export interface CalibrationFit {
  readonly calibration: Omit<Calibration, 'enabled' | 'installation' | 'log'> | NoCalibrationReason;
  /** For the corrected map if there is a correction. Otherwise for the model's, and only from the floor. */
  readonly thresholds?: FittedThresholds;
  /** Of the levels, on ships left out of the fit. */
  readonly heldOutSpreadDb?: number;
  /** Level plus loss where the map is right. */
  readonly constantDb?: number;
  /** In the log's unit. */
  readonly floorDb?: number;
}

const LEAST_SHIPS = 10;
/** In standard errors. A useless correction passes this less than once in forty times. */
const LEAST_SIGNIFICANCE = 2;
/** A correction that is nowhere this large is not worth a second map. */
const LEAST_CORRECTION_DB = 3;
/** What a plan can hold. */
const MOST_SPREAD_DB = 100;
/** Nine ships in ten are within this many standard deviations above the mean loss. */
const RELIABLE_DEVIATIONS = 1.28;
/** The level at which half of the reports are lost lies within this of the weakest, in a log that reaches its floor. */
const NEAR_FLOOR_DB = { below: 5, above: 10 } as const;

type Pace = (fraction: number) => Promise<void> | undefined;

const shipCount = (observations: readonly Observation[]): number => new Set(observations.map(({ ship }) => ship)).size;

/** For each observation, the correction that the stored table would give if it had been fitted without that ship. */
function heldOutCorrectionsDb(observations: readonly Observation[], fit: FieldFit, constantDb: number): Float64Array {
  const folds = fit.heldOutDb.map((residualsDb, fold) => {
    const others = observations.filter(({ ship }) => foldOf(ship) !== fold);
    const { table, constantDb: ownDb } = fieldTable(others, residualsDb);
    return { lookup: calibrationLookups(table).correctionDb, offsetDb: constantDb - ownDb };
  });
  return Float64Array.from(observations, ({ ship, bearingDeg, distanceM }) => {
    const { lookup, offsetDb } = folds[foldOf(ship)];
    return lookup(bearingDeg, distanceM) + offsetDb;
  });
}

/** Undefined if the missed reports show that the ships never came near it. */
function floorOf({ receiver }: FieldFit, observations: readonly Observation[]): number | undefined {
  const { floorDb, curve } = receiver;
  if (!observations.some(({ expected }) => expected > 0)) return floorDb;
  const halfLostDb = -curve.halfRateDb;
  if (halfLostDb < floorDb - NEAR_FLOOR_DB.below) return undefined;
  return Math.min(floorDb + NEAR_FLOOR_DB.above, Math.max(floorDb, halfLostDb));
}

/** Half of the ships arrive below the floor at the upper threshold, and one in ten at the lower. */
function thresholdsFromFloor(limitDb: number, spreadDb: number): FittedThresholds {
  const lowerDb = limitDb - Math.max(1, RELIABLE_DEVIATIONS * spreadDb);
  return { thresholds: [rounded(lowerDb, 1), rounded(limitDb, 1)], from: 'floor' };
}

/** A shadow that lies below the floor shows in the rates alone. */
function hasGain(levels: LevelTrial | undefined, rates: Trial): boolean {
  if (levels === undefined) return rates.significance >= LEAST_SIGNIFICANCE;
  const isNoWorse = levels.significance > 0;
  return levels.significance >= LEAST_SIGNIFICANCE || (isNoWorse && rates.significance >= LEAST_SIGNIFICANCE);
}

function isLarge(table: CalibrationTable, observations: readonly Observation[]): boolean {
  const { correctionDb } = calibrationLookups(table);
  return observations.some((each) => Math.abs(correctionDb(each.bearingDeg, each.distanceM)) >= LEAST_CORRECTION_DB);
}

/** Fits a correction, and keeps it only if it proves itself. `weakestDb` is NaN for a log without levels. */
export async function calibrate(all: readonly Observation[], weakestDb: number, pace: Pace): Promise<CalibrationFit> {
  const hasLevels = shipCount(all.filter(({ levels, isAshore }) => levels > 0 && !isAshore)) >= LEAST_SHIPS;
  const observations = hasLevels
    ? all
    : all.filter(({ expected }) => expected > 0).map((each) => ({ ...each, levels: 0 }));
  if (shipCount(observations) < LEAST_SHIPS) return { calibration: 'fewShips' };

  const fit = await fitField(observations, weakestDb, (fraction) => pace(0.85 * fraction));
  const { table, constantDb } = fieldTable(observations, fit.residualsDb, fit.errorsDb);
  const correctionsDb = heldOutCorrectionsDb(observations, fit, constantDb);
  const levels = hasLevels ? levelTrial(observations, correctionsDb) : undefined;
  if (levels && levels.significanceOverNoMap < LEAST_SIGNIFICANCE) return { calibration: 'levelsUnrelated' };

  const rates = rateTrial(observations, correctionsDb);
  const floorDb = levels && floorOf(fit, observations);
  const fromFloor = (spreadDb: number): FittedThresholds | undefined =>
    floorDb === undefined ? undefined : thresholdsFromFloor(constantDb - floorDb, spreadDb);
  const ofLevels = levels && { heldOutSpreadDb: levels.afterDb, constantDb, floorDb };
  if (!hasGain(levels, rates) || !isLarge(table, observations)) {
    return { ...ofLevels, calibration: 'noGain', thresholds: levels && fromFloor(levels.beforeDb) };
  }

  const rateFit = await fitShips(shipBins(observations, correctionsDb), (fraction) => pace(0.85 + 0.15 * fraction));
  const fromRate =
    typeof rateFit === 'string' ? undefined : ({ thresholds: thresholdsOf(rateFit), from: 'rate' } as const);
  const { beforeDb, afterDb } = levels ?? rates;
  return {
    ...ofLevels,
    calibration: {
      source: levels ? 'levels' : 'missed-reports',
      spreadBeforeDb: rounded(Math.min(beforeDb, MOST_SPREAD_DB), 1),
      spreadAfterDb: rounded(Math.min(afterDb, MOST_SPREAD_DB), 1),
      shipSpreadDb: rounded(fit.shipSpreadDb, 1),
      ...table,
    },
    thresholds: hasKnee(rateFit) ? fromRate : (fromFloor(afterDb) ?? fromRate),
  };
}
