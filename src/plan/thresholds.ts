// Where the thresholds come from, and where they do not hold. docs/reference/link-budget.md gives the reasons.

import type { Text } from '../core/text.ts';
import type { Warning } from '../core/warnings.ts';
import { PAPER_THRESHOLDS, type Thresholds } from '../propagation/zone.ts';
import { budgetLimit, type LinkBudget, PAPER_BUDGET, resolveBudget } from './budget.ts';
import type { Plan } from './plan.ts';
import { DEFAULT_SETTINGS, resolveSettings, type Settings } from './settings.ts';
import { noiseDbmOf, noiseOf, SHIPS, shipOf } from './ship-and-noise.ts';

/** The parts of a plan that bear on its thresholds. */
export type RadioPlan = Pick<Plan, 'settings' | 'budget' | 'fittedThresholds'>;

/** `paper` is the default ship and noise. `budget` is the plan's own equipment. `typed` is anything else. */
export type ThresholdOrigin = 'paper' | 'ship-and-noise' | 'budget' | 'log' | 'typed';

export const THRESHOLD_ORIGINS: Readonly<Record<ThresholdOrigin, Text>> = {
  paper: { en: 'from a field trial at a noisy site', ja: '雑音の多い場所での受信実験による値' },
  'ship-and-noise': {
    en: 'from the ship’s power and the site’s noise',
    ja: '船の送信電力と設置場所の雑音から求めた値',
  },
  budget: { en: 'from the link budget', ja: '回線設計から求めた値' },
  log: { en: 'fitted to an AIS log', ja: 'AIS ログから推定した値' },
  typed: { en: 'typed in', ja: '直接入力した値' },
};

/** The marine VHF band, which the ships' powers and the named noise levels belong to. */
const MARINE_BAND_MHZ = [156, 163] as const;

const areEqual = (one: Thresholds, other: Thresholds): boolean => one[0] === other[0] && one[1] === other[1];

/** The plan's own equipment, or else the paper's with the chosen ship and noise. */
export function budgetOf({ settings, budget }: Pick<Plan, 'settings' | 'budget'>): LinkBudget {
  return budget ?? { ...PAPER_BUDGET, powerW: SHIPS[settings.ship].powerW, noiseDbm: noiseDbmOf(settings.noise) };
}

/** Another ship, noise or both, with the thresholds that follow. Nothing else in the budget changes. */
export function withShipAndNoise(
  plan: Pick<Plan, 'settings' | 'budget'>,
  { ship, noise }: Partial<Pick<Settings, 'ship' | 'noise'>>,
): Pick<Plan, 'settings' | 'budget'> {
  const settings = resolveSettings({ ship, noise }, plan.settings);
  const changes = {
    powerW: ship === undefined ? undefined : SHIPS[ship].powerW,
    noiseDbm: noise === undefined ? undefined : noiseDbmOf(noise),
  };
  const budget = resolveBudget(changes, budgetOf(plan));
  return { settings: { ...settings, thresholds: budgetLimit(budget).thresholds }, budget: plan.budget && budget };
}

/** Other equipment, with the ship, the noise and the thresholds that follow. */
export function withBudget(
  plan: Pick<Plan, 'settings' | 'budget'>,
  changes: Partial<LinkBudget>,
): Pick<Plan, 'settings' | 'budget'> {
  const budget = resolveBudget(changes, budgetOf(plan));
  const { thresholds } = budgetLimit(budget);
  const ship = shipOf(budget.powerW) ?? DEFAULT_SETTINGS.ship;
  return { settings: { ...plan.settings, ship, noise: noiseOf(budget.noiseDbm), thresholds }, budget };
}

/** Thresholds that an AIS log gave, with a record of the model and frequency that they hold for. */
export function withFittedThresholds(
  settings: Settings,
  thresholds: Thresholds,
): Pick<Plan, 'settings' | 'fittedThresholds'> {
  const { model, frequencyMhz } = settings;
  return { settings: resolveSettings({ thresholds }, settings), fittedThresholds: { thresholds, model, frequencyMhz } };
}

/** It is worked out, not stored, so that it cannot go stale. */
export function thresholdOrigin(plan: RadioPlan): ThresholdOrigin {
  const { settings, budget, fittedThresholds } = plan;
  if (fittedThresholds && areEqual(fittedThresholds.thresholds, settings.thresholds)) return 'log';
  const followBudget = areEqual(budgetLimit(budgetOf(plan)).thresholds, settings.thresholds);
  const isOwnBudget = followBudget && budget !== null && JSON.stringify(budget) !== JSON.stringify(PAPER_BUDGET);
  if (isOwnBudget) return 'budget';
  if (areEqual(PAPER_THRESHOLDS, settings.thresholds)) return 'paper';
  return followBudget ? 'ship-and-noise' : 'typed';
}

/** Why these thresholds may not hold for this model or frequency. */
function unsuitedText(plan: RadioPlan): Text | undefined {
  const { model, frequencyMhz, thresholds } = plan.settings;
  const [en, ja] = [`${thresholds[0]} and ${thresholds[1]} dB`, `${thresholds[0]} dB と ${thresholds[1]} dB`];
  const origin = thresholdOrigin(plan);
  const fitted = plan.fittedThresholds;
  if (origin === 'typed') return undefined;
  if (origin === 'log') {
    if (!fitted || (fitted.model === model && fitted.frequencyMhz === frequencyMhz)) return undefined;
    return {
      en: `The thresholds, ${en}, were fitted to a log with the ${fitted.model} model at ${fitted.frequencyMhz} MHz, and do not hold for ${model} at ${frequencyMhz} MHz. Compare the log again.`,
      ja: `しきい値 ${ja} は、${fitted.model} モデル、${fitted.frequencyMhz} MHz でログから推定した値で、${model}、${frequencyMhz} MHz には当てはまりません。ログをもう一度比較してください。`,
    };
  }
  if (origin !== 'budget' && (frequencyMhz < MARINE_BAND_MHZ[0] || frequencyMhz > MARINE_BAND_MHZ[1])) {
    return {
      en: `The thresholds, ${en}, are for marine VHF equipment near 162 MHz, not for ${frequencyMhz} MHz. Set thresholds that suit your equipment (--thresholds).`,
      ja: `しきい値 ${ja} は 162 MHz 付近の船舶用 VHF 機器の値で、${frequencyMhz} MHz には当てはまりません。機器に合ったしきい値を設定してください（--thresholds）。`,
    };
  }
  // A weaker ship at the paper's site only shifts the paper's thresholds, and keeps what they allow for.
  const atPapersSite = origin === 'paper' || (origin !== 'budget' && budgetOf(plan).noiseDbm === PAPER_BUDGET.noiseDbm);
  if (atPapersSite === (model === DEFAULT_SETTINGS.model)) return undefined;
  return atPapersSite
    ? {
        en: `The thresholds, ${en}, were found with the knife-edge model at a noisy site, and ${model} gives other losses on the same paths. Choose your site’s noise (--noise), or set thresholds of your own (--thresholds).`,
        ja: `しきい値 ${ja} は、雑音の多い場所でナイフエッジモデルを使って得た値で、${model} では同じ経路でも損失が異なります。設置場所の雑音を選ぶ（--noise）か、しきい値を設定してください（--thresholds）。`,
      }
    : {
        en: `The knife-edge model understates the loss over real hills, and thresholds from a link budget, ${en}, do not allow for that. The map is optimistic: use ITU-R P.1812 (--model p1812).`,
        ja: `ナイフエッジモデルは実際の山の損失を小さく見積もりますが、回線設計から求めたしきい値 ${ja} はそれを見込んでいません。結果は楽観的です。ITU-R P.1812 を使ってください（--model p1812）。`,
      };
}

/** Why the zones do not show the ship, the noise or the budget that the plan states. */
function unusedText(plan: RadioPlan): Text | undefined {
  const { settings, budget } = plan;
  const { ship, noise, thresholds } = settings;
  const [isOtherShip, isOtherNoise] = [ship !== DEFAULT_SETTINGS.ship, noise !== DEFAULT_SETTINGS.noise];
  if (budget === null && !isOtherShip && !isOtherNoise) return undefined;
  const { powerW, noiseDbm } = budgetOf(plan);
  const [low, high] = budgetLimit(budgetOf(plan)).thresholds;
  if ((isOtherShip && SHIPS[ship].powerW !== powerW) || (isOtherNoise && noiseDbmOf(noise) !== noiseDbm)) {
    return {
      en: `The plan’s ship and noise were not used, since its link budget has ${powerW} W and ${noiseDbm} dBm.`,
      ja: `回線設計に ${powerW} W と ${noiseDbm} dBm が設定されているため、計画の船と雑音の設定は使われませんでした。`,
    };
  }
  if (areEqual([low, high], thresholds) || thresholdOrigin(plan) === 'log') return undefined;
  return {
    en: `${budget ? 'The link budget gives' : 'The ship and the noise give'} thresholds of ${low} and ${high} dB, but the zones use ${thresholds[0]} and ${thresholds[1]} dB. Set the thresholds to follow (--thresholds ${low},${high}).`,
    ja: `${budget ? '回線設計' : '船と雑音の設定'}から求めたしきい値は ${low} dB と ${high} dB ですが、ゾーンには ${thresholds[0]} dB と ${thresholds[1]} dB を使っています。合わせるには、しきい値を変更してください（--thresholds ${low},${high}）。`,
  };
}

/** `budget-not-used` and `thresholds-unsuited`, where they apply. */
export function thresholdWarnings(plan: RadioPlan): Warning[] {
  const [unused, unsuited] = [unusedText(plan), unsuitedText(plan)];
  return [
    ...(unused ? [{ code: 'budget-not-used', text: unused }] : []),
    ...(unsuited ? [{ code: 'thresholds-unsuited', text: unsuited }] : []),
  ];
}
