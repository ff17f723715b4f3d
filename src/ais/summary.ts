import { rounded } from '../core/numbers.ts';
import { type CalibrationRecord, calibrationRecord } from '../propagation/calibration.ts';
import type { LogAnalysis, ModelFit } from './analyse.ts';
import type { FittedThresholds, NoCalibrationReason } from './calibrate/calibrate.ts';
import { type Finding, findingText } from './calibrate/findings.ts';
import { mean } from './calibrate/proof.ts';
import type { ClassResult, ComparisonData } from './compare/compare.ts';
import type { Bin } from './compare/curve.ts';
import type { Fit, NoFitReason } from './compare/fit.ts';
import type { Period } from './compare/outages.ts';
import { type BearingRange, rangeSectorOf } from './compare/range-by-bearing.ts';
import type { ShipClass } from './compare/schedule.ts';
import { type AisLog, isoTime, type Receiver, type SkipReason, type Use } from './log.ts';
import type { Proposal } from './proposal.ts';

export interface ClassSummary {
  /** The ships that have reports in the bins. */
  readonly ships: number;
  readonly bins: readonly Bin[];
  readonly fit: Fit | null;
  /** Why `fit` is null. */
  readonly noFit: NoFitReason | null;
}

/** The levels against the model alone, each ship counting once. The figures are null where too few lie within the map. */
export interface LevelSummary {
  readonly count: number;
  /** Predicted less measured loss, if the levels are in dBm. */
  readonly biasDb: number | null;
  readonly spreadDb: number | null;
  /** With a correction, on ships that were left out of its fit. */
  readonly heldOutSpreadDb: number | null;
}

export interface BearingSummary extends BearingRange {
  /** How much more is lost than the model says; null without levels here. */
  readonly excessDb: number | null;
}

/** In ISO 8601, UTC. */
interface PeriodSummary {
  readonly from: string;
  readonly to: string;
}

/** A comparison in numbers, ready for JSON. `bins`, `fit` and `noFit` are those of `shipClass`. */
export interface ComparisonSummary extends Omit<ClassSummary, 'ships'> {
  /** Positions that the chosen receivers heard directly, those of base stations and aids included. */
  readonly reports: number;
  readonly ships: number;
  /** Each line of the log is counted once, in `used` or in `skipped`. */
  readonly lines: number;
  readonly used: Readonly<Record<Use, number>>;
  readonly skipped: Readonly<Record<SkipReason, number>>;
  /** Those that the log names. */
  readonly receivers: readonly Receiver[];
  readonly shipClass: ShipClass;
  readonly classes: Readonly<Record<ShipClass, ClassSummary>>;
  readonly gaps: number;
  readonly heardInShadow: number;
  readonly silentInCoverage: number;
  readonly thinnedToS: number | null;
  /** Of `heardInShadow`, those more than 10 dB past the upper threshold. */
  readonly heardDeepInShadow: number;
  readonly outages: readonly PeriodSummary[];
  readonly ducting: readonly PeriodSummary[];
  /** Null if the log has none. */
  readonly levels: LevelSummary | null;
  readonly levelsLeftOut: AisLog['levelsLeftOut'];
  /** How the levels fit each model, the best first. */
  readonly models: readonly ModelFit[];
  readonly bearings: readonly BearingSummary[];
  /** What `savePlan` gives the station. */
  readonly calibration: CalibrationRecord | null;
  readonly noCalibration: NoCalibrationReason | null;
  readonly findings: readonly (Finding & { readonly message: string })[];
  /** What `savePlan` sets. They are for the calibrated map, if there is a calibration. */
  readonly fittedThresholds: FittedThresholds | null;
}

export function bearingSummaries(
  { ranges }: Pick<ComparisonData, 'ranges'>,
  residuals: LogAnalysis['residuals'],
): BearingSummary[] {
  return ranges.map((range, sector) => {
    const there = residuals.filter(({ bearingDeg }) => rangeSectorOf(bearingDeg) === sector);
    return { ...range, excessDb: there.length > 0 ? rounded(mean(there.map(({ excessDb }) => excessDb)), 1) : null };
  });
}

function levelSummary({ levelCount, models: [own], heldOutSpreadDb }: LogAnalysis): LevelSummary | null {
  if (levelCount === undefined) return null;
  return {
    count: levelCount,
    biasDb: own?.biasDb ?? null,
    spreadDb: own?.spreadDb ?? null,
    heldOutSpreadDb: heldOutSpreadDb ?? null,
  };
}

const periodSummary = ({ fromMs, toMs }: Period): PeriodSummary => ({
  from: isoTime(fromMs) ?? '',
  to: isoTime(toMs) ?? '',
});

function classSummary({ ships, bins, fit }: ClassResult): ClassSummary {
  return typeof fit === 'string' ? { ships, bins, fit: null, noFit: fit } : { ships, bins, fit, noFit: null };
}

export function comparisonSummary(
  log: AisLog,
  comparison: ComparisonData,
  analysis: LogAnalysis,
  proposal: Proposal,
): ComparisonSummary {
  const classes = { A: classSummary(comparison.classes.A), B: classSummary(comparison.classes.B) };
  const { bins, fit, noFit } = classes[comparison.mainClass];
  return {
    reports: comparison.reports,
    ships: comparison.ships.length,
    lines: log.lines,
    used: log.used,
    skipped: log.skipped,
    receivers: log.receivers.filter(({ name }) => name !== ''),
    shipClass: comparison.mainClass,
    bins,
    fit,
    noFit,
    classes,
    ...comparison.counts,
    thinnedToS: comparison.thinnedToS ?? null,
    outages: comparison.outages.map(periodSummary),
    ducting: comparison.ducting.map(periodSummary),
    levels: levelSummary(analysis),
    levelsLeftOut: log.levelsLeftOut,
    models: analysis.models.toSorted((a, b) => a.spreadDb - b.spreadDb),
    bearings: bearingSummaries(comparison, analysis.residuals),
    calibration: proposal.calibration ? calibrationRecord(proposal.calibration) : null,
    noCalibration: typeof analysis.calibration === 'string' ? analysis.calibration : null,
    findings: analysis.findings.map((finding) => ({ ...finding, message: findingText(finding).en })),
    fittedThresholds: proposal.thresholds ?? null,
  };
}
