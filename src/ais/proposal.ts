import type { Text } from '../core/text.ts';
import type { Warning } from '../core/warnings.ts';
import type { Plan } from '../plan/plan.ts';
import { withFittedThresholds } from '../plan/thresholds.ts';
import type { Calibration } from '../propagation/calibration.ts';
import type { LogAnalysis } from './analyse.ts';
import type { FittedThresholds, NoCalibrationReason } from './calibrate/calibrate.ts';
import type { ComparisonData } from './compare/compare.ts';
import type { Bin } from './compare/curve.ts';
import { hasKnee, NO_FIT_REASONS, thresholdsOf } from './compare/fit.ts';

type Rates = Pick<ComparisonData, 'classes' | 'mainClass'>;

/** What a log gives to a plan. The thresholds are for the map with this calibration, if there is one. */
export interface Proposal {
  readonly calibration?: Calibration;
  readonly thresholds?: FittedThresholds;
}

/** `isCalibrated` says that the rates were counted on a map that an earlier log has corrected. */
export function proposalOf({ classes, mainClass }: Rates, analysis: LogAnalysis, isCalibrated: boolean): Proposal {
  const { calibration, thresholds } = analysis;
  if (typeof calibration !== 'string') return { calibration, thresholds };
  const { fit } = classes[mainClass];
  const fromRate = typeof fit === 'string' ? undefined : ({ thresholds: thresholdsOf(fit), from: 'rate' } as const);
  return { thresholds: hasKnee(fit) || isCalibrated ? fromRate : (thresholds ?? fromRate) };
}

/** The changes to a plan whose station `stationId` heard the log. */
export function planChanges(plan: Plan, stationId: string, { calibration, thresholds }: Proposal): Partial<Plan> {
  return {
    ...(thresholds && withFittedThresholds(plan.settings, thresholds.thresholds)),
    ...(calibration && {
      stations: plan.stations.map((station) => (station.id === stationId ? { ...station, calibration } : station)),
    }),
  };
}

export const NO_CALIBRATION_REASONS: Readonly<Record<NoCalibrationReason, Text>> = {
  wrongLog: {
    en: "The log is not this station's alone, so nothing is learnt from it.",
    ja: 'この局だけのログではないため、補正には使いません。',
  },
  fewShips: {
    en: 'It takes ten ships within the map, with levels or with times to the second. Use a longer log, or a larger radius.',
    ja: '補正には、受信レベルか秒までの時刻がある船が地図の範囲内に 10 隻必要です。より長いログを使うか、半径を広げてください。',
  },
  levelsUnrelated: {
    en: "The log's levels do not follow where the ships are, so they cannot correct the map. Set the receiver to a fixed gain, or calibrate from missed reports alone (--ignore-levels).",
    ja: 'ログの受信レベルが船の位置と対応していないため、補正できません。受信機の利得を固定するか、欠落した通報だけで補正してください（--ignore-levels）。',
  },
  noGain: {
    en: 'A correction did no better than the model on ships that were left out of its fit, so none is made. The model agrees with the log, or the log is too short to show where it does not.',
    ja: '推定に使わなかった船で確かめたところ、補正してもモデルより良くならないため補正しません。モデルがログと合っているか、違いを示すにはログが短すぎます。',
  },
};

export const THRESHOLD_SOURCES: Readonly<Record<FittedThresholds['from'], Text>> = {
  rate: {
    en: 'where the reception rate falls to 90 % and to half of its ceiling',
    ja: '受信率が上限の 9 割と半分に下がる損失',
  },
  floor: {
    en: "where one ship in ten, and half of the ships, arrive below the receiver's floor",
    ja: '1 割の船と半数の船が受信機の限界レベルを下回る損失',
  },
};

/** The rate in the third of the reports that has the least loss, and in the third that has the most. */
function ratesText(bins: readonly Bin[]): Text | undefined {
  const total = bins.reduce((sum, { expected }) => sum + expected, 0);
  const [strong, weak] = [bins, bins.toReversed()].map((ordered) => {
    let [count, expected, received] = [0, 0, 0];
    for (; expected < total / 3; count++) {
      expected += ordered[count].expected;
      received += ordered[count].received;
    }
    const edgesDb = ordered.slice(0, count).flatMap(({ fromDb, toDb }) => [fromDb, toDb]);
    return {
      percent: Math.round((100 * received) / expected),
      fromDb: Math.min(...edgesDb),
      toDb: Math.max(...edgesDb),
    };
  });
  if (!(strong.toDb <= weak.fromDb) || total === 0) return undefined;
  return {
    en: `The log shows ${strong.percent} % of reports heard at ${strong.fromDb} to ${strong.toDb} dB of loss, and ${weak.percent} % at ${weak.fromDb} to ${weak.toDb} dB. `,
    ja: `受信率は、損失 ${strong.fromDb}〜${strong.toDb} dB で ${strong.percent} %、${weak.fromDb}〜${weak.toDb} dB で ${weak.percent} % です。`,
  };
}

/** What a class's rates do show, and what they lack for a fit. Undefined if they have one. */
export function noFitText({ bins, fit }: Rates['classes']['A']): Text | undefined {
  if (typeof fit !== 'string') return undefined;
  const [shown, lacking] = [ratesText(bins), NO_FIT_REASONS[fit]];
  return { en: `${shown?.en ?? ''}${lacking.en}`, ja: `${shown?.ja ?? ''}${lacking.ja}` };
}

/** For where only one fit is shown: why there is none, or that it is not the class that the thresholds are meant for. */
export function fitWarnings({ classes, mainClass }: Rates, { calibration, thresholds }: Proposal): Warning[] {
  const noFit = noFitText(classes[mainClass]);
  if (noFit) {
    // Thresholds that were found another way leave nothing to mend.
    return thresholds
      ? []
      : [{ code: 'no-fit', text: { en: `No fit. ${noFit.en}`, ja: `推定できません。${noFit.ja}` } }];
  }
  const text = {
    en: 'The fit is for Class B, which sends at 2 W. Class A ships, at 12.5 W, are heard at about 8 dB more loss.',
    ja: 'この推定はクラス B（2 W）のものです。クラス A（12.5 W）の船は、損失が約 8 dB 大きくても受信できます。',
  };
  return mainClass === 'B' && !calibration ? [{ code: 'class-b-fit', text }] : [];
}
