import { rounded } from '../core/numbers.ts';
import { progressReporter, type Task } from '../core/task.ts';
import type { Warning } from '../core/warnings.ts';
import { summitsAround } from '../coverage/calibration.ts';
import { modelRaster } from '../coverage/coverage.ts';
import type { Engine } from '../coverage/engine.ts';
import { installationOf } from '../plan/installation.ts';
import type { Calibration } from '../propagation/calibration.ts';
import { type ModelName, modelNames } from '../propagation/models.ts';
import {
  type CalibrationFit,
  calibrate,
  type FittedThresholds,
  type NoCalibrationReason,
} from './calibrate/calibrate.ts';
import { type Finding, findingsOf } from './calibrate/findings.ts';
import { CLASS_A_DBM, type LevelFit, levelFit, type Residual, residualsOf } from './calibrate/levels.ts';
import { ObservationCollector, placedLevels } from './calibrate/observations.ts';
import { positionWarnings } from './calibrate/position-check.ts';
import { compareLog, type LogComparison, type ShipEvidence, type StationMap } from './compare/compare.ts';
import { type AisLog, isoTime } from './log.ts';

export interface AnalysisOptions {
  /** Those of the log's receivers that stand at the station. */
  readonly receivers?: readonly string[];
  readonly ignoreLevels?: boolean;
}

export interface ModelFit extends LevelFit {
  readonly model: ModelName;
  /** With the calibration that the station already has. */
  readonly calibrated: boolean;
}

/** What a log shows of the model's own errors. It does not depend on the thresholds, nor on a calibration in use. */
export interface LogAnalysis {
  /** The ships' usable levels; undefined if the log has none. */
  readonly levelCount: number | undefined;
  /** The map's own model first. Empty without levels. */
  readonly models: readonly ModelFit[];
  readonly heldOutSpreadDb: number | undefined;
  /** Level plus loss where the map is right, and the level below which reports are lost. */
  readonly constantDb: number | undefined;
  readonly floorDb: number | undefined;
  readonly residuals: readonly Residual[];
  readonly calibration: Calibration | NoCalibrationReason;
  /** For the calibrated map if a calibration was found, and otherwise for the model's. */
  readonly thresholds: FittedThresholds | undefined;
  readonly findings: readonly Finding[];
  readonly warnings: readonly Warning[];
}

/** Of the time, the share that the comparison takes. */
const COMPARE_SHARE = 0.5;
/** The few levels below this share are strays. */
const WEAKEST_SHARE = 0.005;
const LEVEL_STEP_DB = 0.5;

/** The counts and dates of what a calibration is made from. */
class LogTotals {
  reports = 0;
  ships = 0;
  levels = 0;
  private fromMs = Number.POSITIVE_INFINITY;
  private toMs = Number.NEGATIVE_INFINITY;
  private readonly levelCounts = new Map<number, number>();

  add({ reports }: ShipEvidence): void {
    this.ships += Math.sign(reports.length);
    this.reports += reports.length;
    for (const { timeMs, levelDb } of reports) {
      if (timeMs < this.fromMs) this.fromMs = timeMs;
      if (timeMs > this.toMs) this.toMs = timeMs;
      if (Number.isNaN(levelDb)) continue;
      const step = Math.round(levelDb / LEVEL_STEP_DB);
      this.levelCounts.set(step, (this.levelCounts.get(step) ?? 0) + 1);
      this.levels++;
    }
  }

  /** NaN without levels. */
  weakestDb(): number {
    let below = 0;
    for (const [step, count] of [...this.levelCounts].sort(([a], [b]) => a - b)) {
      below += count;
      if (below > WEAKEST_SHARE * this.levels) return step * LEVEL_STEP_DB;
    }
    return Number.NaN;
  }

  record(): Calibration['log'] {
    // Times of day alone are counted from 1970.
    const [from, to] = [this.fromMs, this.toMs].map((timeMs) =>
      this.toMs > Date.UTC(1971, 0) ? (isoTime(timeMs) ?? null) : null,
    );
    return { from, to, reports: this.reports, ships: this.ships };
  }
}

/** Compares a log with a station's map as it stands, and learns from it what the model misses. */
export async function analyseLog(
  engine: Engine,
  log: AisLog,
  map: StationMap,
  { receivers, ignoreLevels = false }: AnalysisOptions,
  task: Task = {},
): Promise<{ readonly comparison: LogComparison; readonly analysis: LogAnalysis }> {
  const [station] = map.stations;
  const settings = { ...map.settings, resolutionM: map.resolutionM };
  const hasLevels = !ignoreLevels && log.reports.levelDb.some((levelDb) => !Number.isNaN(levelDb));
  const models = [settings.model, ...(hasLevels ? modelNames().filter((model) => model !== settings.model) : [])];
  const predictions: { model: ModelName; calibrated: boolean; collector: ObservationCollector }[] = [];
  for (const model of models) {
    const isOwn = model === settings.model && !station.calibration;
    const raster = isOwn ? map : await modelRaster(engine, station, { ...settings, model }, task);
    predictions.push({ model, calibrated: false, collector: new ObservationCollector(raster, station) });
  }
  if (hasLevels && station.calibration) {
    predictions.push({ model: settings.model, calibrated: true, collector: new ObservationCollector(map, station) });
  }

  const totals = new LogTotals();
  const part = (from: number, share: number): Task => ({
    signal: task.signal,
    onProgress: ({ stage, fraction }) => task.onProgress?.({ stage, fraction: from + share * fraction }),
  });
  const comparison = await compareLog(log, map, receivers, part(0, COMPARE_SHARE), (ship) => {
    totals.add(ship);
    const withLevels = placedLevels(station, hasLevels ? ship.reports : []);
    predictions.forEach(({ collector }, index) => {
      collector.addShip(withLevels, index === 0 ? ship.counted : [], ship.weakerDb);
    });
  });

  const observed = predictions.map(({ collector }) => collector.result());
  const [observations] = observed;
  const pace = progressReporter(part(COMPARE_SHARE, 1 - COMPARE_SHARE), 'compare');
  const isWrongLog = comparison.classes.A.fit === 'receiverElsewhere' || comparison.isMixed;
  const fit: CalibrationFit = isWrongLog
    ? { calibration: 'wrongLog' }
    : await calibrate(observations, totals.weakestDb(), pace);
  const installation = async (): Promise<Calibration['installation']> => ({
    ...installationOf(station, settings),
    summitsM: await summitsAround(engine.terrain, station, settings, task),
  });
  const calibration =
    typeof fit.calibration === 'string'
      ? fit.calibration
      : { enabled: true, log: totals.record(), installation: await installation(), ...fit.calibration };
  const fits = predictions.flatMap(({ model, calibrated }, index) => {
    const figures = levelFit(observed[index]);
    return figures ? [{ model, calibrated, ...figures }] : [];
  });
  const constantDb = fit.constantDb ?? (fits.length > 0 ? fits[0].biasDb + CLASS_A_DBM : undefined);
  await pace(1);

  const analysis = {
    levelCount: hasLevels ? totals.levels : undefined,
    models: fits,
    heldOutSpreadDb: fit.heldOutSpreadDb && rounded(fit.heldOutSpreadDb, 1),
    constantDb,
    floorDb: fit.floorDb && rounded(fit.floorDb, 1),
    residuals: constantDb === undefined ? [] : residualsOf(observations, constantDb),
    calibration,
    thresholds: fit.thresholds,
    findings: typeof calibration === 'string' ? [] : findingsOf(calibration, observations),
    warnings: isWrongLog || calibration === 'levelsUnrelated' ? [] : positionWarnings(observations, station),
  };
  return { comparison, analysis };
}
