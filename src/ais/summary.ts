import type { Warning } from '../core/warnings.ts';
import type { ClassResult, ComparisonData } from './compare/compare.ts';
import type { Bin } from './compare/curve.ts';
import { type Fit, NO_FIT_REASONS, type NoFitReason } from './compare/fit.ts';
import type { ShipClass } from './compare/schedule.ts';
import type { AisLog, Receiver, SkipReason, Use } from './log.ts';

export interface ClassSummary {
  /** The ships that have reports in the bins. */
  readonly ships: number;
  readonly bins: readonly Bin[];
  readonly fit: Fit | null;
  /** Why `fit` is null. */
  readonly noFit: NoFitReason | null;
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
  /** In ISO 8601, UTC. */
  readonly outages: readonly { readonly from: string; readonly to: string }[];
}

/** To the second; undefined where the log gives no time. */
export function isoTime(timeMs: number): string | undefined {
  return Number.isNaN(timeMs) ? undefined : new Date(timeMs).toISOString().replace(/\.\d+Z$/, 'Z');
}

function classSummary({ ships, bins, fit }: ClassResult): ClassSummary {
  return typeof fit === 'string' ? { ships, bins, fit: null, noFit: fit } : { ships, bins, fit, noFit: null };
}

export function comparisonSummary(log: AisLog, comparison: ComparisonData): ComparisonSummary {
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
    outages: comparison.outages.map(({ fromMs, toMs }) => ({ from: isoTime(fromMs) ?? '', to: isoTime(toMs) ?? '' })),
  };
}

/** For where only one fit is shown: why there is none, or that it is not the class that the thresholds are meant for. */
export function fitWarnings({ classes, mainClass }: ComparisonData): Warning[] {
  const { fit } = classes[mainClass];
  if (typeof fit === 'string') {
    const { en, ja } = NO_FIT_REASONS[fit];
    return [{ code: 'no-fit', text: { en: `No fit. ${en}`, ja: `推定できません。${ja}` } }];
  }
  const text = {
    en: 'The fit is for Class B, which sends at 2 W. Class A ships, at 12.5 W, are heard at about 8 dB more loss.',
    ja: 'この推定はクラス B（2 W）のものです。クラス A（12.5 W）の船は、損失が約 8 dB 大きくても受信できます。',
  };
  return mainClass === 'B' ? [{ code: 'class-b-fit', text }] : [];
}
