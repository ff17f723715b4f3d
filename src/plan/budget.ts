// docs/link-budget.md gives the reason for each figure here.

import { inputError } from '../core/errors.ts';
import { rounded } from '../core/numbers.ts';
import type { Text } from '../core/text.ts';
import type { Thresholds } from '../propagation/zone.ts';
import { checkedNumber, type NumberField } from './fields.ts';
import { THRESHOLD_FIELD } from './settings.ts';
import { NOISE_FIELD } from './ship-and-noise.ts';

/** The equipment at both ends: the ship sends and the station listens. */
export interface LinkBudget {
  readonly powerW: number;
  readonly shipGainDbi: number;
  readonly shipFeederDb: number;
  /** In the antenna's best direction. */
  readonly stationGainDbi: number;
  readonly stationFeederDb: number;
  /** The weakest signal that the receiver can use when there is no noise from outside. */
  readonly sensitivityDbm: number;
  /** The noise in one channel at the station antenna's terminals, before any feeder or amplifier. */
  readonly noiseDbm: number;
  readonly neededSnrDb: number;
  /** The loss that a reliable link has to spare: the width of the marginal zone. */
  readonly fadeMarginDb: number;
}

export const BUDGET_FIELDS: Readonly<Record<keyof LinkBudget, NumberField>> = {
  powerW: { label: { en: 'Transmit power', ja: '送信電力' }, unit: 'W', min: 0.001, max: 1000 },
  shipGainDbi: { label: { en: 'Ship antenna gain', ja: '船のアンテナ利得' }, unit: 'dBi', min: -20, max: 40 },
  shipFeederDb: { label: { en: 'Ship feeder loss', ja: '船の給電線損失' }, unit: 'dB', min: 0, max: 30 },
  stationGainDbi: { label: { en: 'Station antenna gain', ja: '局のアンテナ利得' }, unit: 'dBi', min: -20, max: 40 },
  stationFeederDb: { label: { en: 'Station feeder loss', ja: '局の給電線損失' }, unit: 'dB', min: 0, max: 30 },
  sensitivityDbm: { label: { en: 'Receiver sensitivity', ja: '受信感度' }, unit: 'dBm', min: -150, max: -50 },
  noiseDbm: NOISE_FIELD,
  neededSnrDb: { label: { en: 'Needed signal-to-noise ratio', ja: '所要 S/N' }, unit: 'dB', min: -30, max: 40 },
  fadeMarginDb: { label: { en: 'Fade margin', ja: 'フェージングマージン' }, unit: 'dB', min: 1, max: 50 },
};

/**
 * Yamamoto sets 41 dBm + 2 dBi against −101 dBm of noise and leaves out the gain of his receiving system. Reception
 * ended at 130 dB, which is 14 dB above the noise, and he advises planning for up to 10 dB less.
 */
export const PAPER_BUDGET: LinkBudget = {
  powerW: 12.5,
  shipGainDbi: 2,
  shipFeederDb: 0,
  stationGainDbi: 0,
  stationFeederDb: 3,
  sensitivityDbm: -112,
  noiseDbm: -101,
  neededSnrDb: 14,
  fadeMarginDb: 10,
};

export interface ShipHeightPreset {
  readonly id: string;
  readonly name: Text;
  readonly heightM: number;
}

export const SHIP_HEIGHT_PRESETS: readonly ShipHeightPreset[] = [
  { id: 'small-boat', name: { en: 'Small boat', ja: '小型ボート' }, heightM: 2 },
  { id: 'fishing-boat', name: { en: 'Fishing boat or cruiser', ja: '漁船・プレジャーボート' }, heightM: 5 },
  { id: 'tug', name: { en: 'Tug or small ferry', ja: 'タグボート・小型フェリー' }, heightM: 10 },
  { id: 'coaster', name: { en: 'Coaster', ja: '内航船' }, heightM: 15 },
  { id: 'cargo-ship', name: { en: 'Ocean-going cargo ship', ja: '外航貨物船' }, heightM: 30 },
  { id: 'large-ship', name: { en: 'Large container ship or tanker', ja: '大型コンテナ船・タンカー' }, heightM: 45 },
];

export interface BudgetLimit {
  /** The most loss that the receiver's sensitivity allows. */
  readonly bySensitivityDb: number;
  /** The most loss that the ambient noise allows. */
  readonly byNoiseDb: number;
  readonly limitedBy: 'sensitivity' | 'noise';
  /** The smaller limit less the fade margin, and the smaller limit. */
  readonly thresholds: Thresholds;
}

export const LIMITED_BY: Readonly<Record<BudgetLimit['limitedBy'], Text>> = {
  sensitivity: {
    en: "The receiver's sensitivity sets the limit. A better feeder, receiver or masthead amplifier would help.",
    ja: '受信感度が限界を決めています。給電線や受信機の改善、アンテナ直下のブースターが有効です。',
  },
  noise: {
    en: 'Ambient noise sets the limit. An amplifier would raise the noise with the signal; a quieter site would help.',
    ja: '背景雑音が限界を決めています。ブースターは信号と一緒に雑音も増幅するため効果がなく、雑音の少ない場所への設置が有効です。',
  },
};

/** The power at the station antenna's terminals, were there no loss on the way. */
function losslessDbm(budget: LinkBudget): number {
  return 10 * Math.log10(budget.powerW * 1000) + budget.shipGainDbi - budget.shipFeederDb + budget.stationGainDbi;
}

/** No figure of a budget is known any closer, and 12.5 W is then the 41 dBm that everyone calls it. */
function toTenthDb(valueDb: number): number {
  return rounded(valueDb, 1);
}

export function budgetLimit(budget: LinkBudget): BudgetLimit {
  const bySensitivityDb = toTenthDb(losslessDbm(budget) - budget.stationFeederDb - budget.sensitivityDbm);
  // Whatever follows the antenna changes its signal and its noise alike, so it has no part in this limit.
  const byNoiseDb = toTenthDb(losslessDbm(budget) - budget.noiseDbm - budget.neededSnrDb);
  const limitDb = Math.min(bySensitivityDb, byNoiseDb);
  return {
    bySensitivityDb,
    byNoiseDb,
    limitedBy: byNoiseDb < bySensitivityDb ? 'noise' : 'sensitivity',
    thresholds: [toTenthDb(limitDb - budget.fadeMarginDb), limitDb],
  };
}

/** The power at the receiver's input. `lossDb` includes what a directional antenna loses off its best bearing. */
export function receivedPowerDbm(budget: LinkBudget, lossDb: number): number {
  return losslessDbm(budget) - lossDb - budget.stationFeederDb;
}

/** How much more loss the link could bear. It is negative in shadow, and at least the fade margin where reliable. */
export function marginDb(budget: LinkBudget, lossDb: number): number {
  return budgetLimit(budget).thresholds[1] - lossDb;
}

/** `base` with the changes that are given, each checked against its limits. Other keys are left out. */
export function resolveBudget(changes: Partial<LinkBudget>, base: LinkBudget = PAPER_BUDGET): LinkBudget {
  const budget = { ...base };
  for (const key of Object.keys(BUDGET_FIELDS) as (keyof LinkBudget)[]) {
    budget[key] = checkedNumber(BUDGET_FIELDS[key], changes[key] === undefined ? base[key] : changes[key]);
  }
  const [reliableDb, marginalDb] = budgetLimit(budget).thresholds;
  const { min, max } = THRESHOLD_FIELD;
  if (reliableDb >= min && marginalDb <= max) return budget;
  throw inputError('bad-budget', {
    en: `This link budget gives thresholds of ${reliableDb} and ${marginalDb} dB, outside ${min} to ${max} dB. Check the power, gains, sensitivity and noise.`,
    ja: `この回線設計ではしきい値が ${reliableDb} dB と ${marginalDb} dB になり、${min}〜${max} dB の範囲を外れます。送信電力、利得、受信感度、背景雑音を確認してください。`,
  });
}
