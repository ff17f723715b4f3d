import { LIMITS } from '../core/limits.ts';
import type { Text } from '../core/text.ts';
import { checkedChoice, checkedNumber, type NumberField } from './fields.ts';
import { NUMBER_SETTINGS, THRESHOLD_FIELD } from './settings.ts';

/** What the search for repeater sites is asked for. */
export interface SiteOptions {
  /** How many sites to choose. */
  readonly count: number;
  /** In place of `count`: as few sites as serve this percentage of the target. */
  readonly goalPercent: number | null;
  /** A repeater's antenna height above the ground. */
  readonly mastM: number;
  /** A cell is served at this loss or less; null means the lower threshold. */
  readonly serveDb: number | null;
  /** The most loss from a site to a station; null means the lower threshold, and `off` that no link is needed. */
  readonly backhaulDb: number | null | 'off';
  /** The highest ground that a site may stand on, above sea level; null means any. */
  readonly maxElevationM: number | null;
  /** What the sites should serve: the water, all ground, or the routes. */
  readonly target: 'water' | 'all' | 'route';
}

export const DEFAULT_SITE_OPTIONS: SiteOptions = {
  count: 1,
  goalPercent: null,
  mastM: 15,
  serveDb: null,
  backhaulDb: null,
  maxElevationM: null,
  target: 'water',
};

export const SITE_NUMBERS: Readonly<Record<Exclude<keyof SiteOptions, 'target'>, NumberField>> = {
  count: { label: { en: 'Number of sites', ja: '中継局の数' }, unit: '', min: 1, max: 20, whole: true },
  goalPercent: { label: { en: 'Share to serve', ja: '目標のカバー率' }, unit: '%', min: 1, max: 100 },
  mastM: {
    label: { en: 'Mast height above ground', ja: 'アンテナ高（地上高）' },
    unit: 'm',
    min: 0,
    max: LIMITS.antennaHeightM,
  },
  serveDb: { ...THRESHOLD_FIELD, label: { en: 'Most loss to a ship', ja: '船までの損失の上限' } },
  backhaulDb: { ...THRESHOLD_FIELD, label: { en: 'Most loss to a station', ja: '局までの損失の上限' } },
  maxElevationM: {
    label: { en: 'Highest elevation', ja: '標高の上限' },
    unit: 'm',
    min: NUMBER_SETTINGS.waterLevelM.min,
    max: 9000,
  },
};

export const SITE_TARGET: { readonly label: Text; readonly choices: readonly SiteOptions['target'][] } = {
  label: { en: 'Target', ja: '対象' },
  choices: ['water', 'all', 'route'],
};

/** `base` with the changes that are given, each checked against its limits. Other keys are left out. */
export function resolveSiteOptions(
  changes: Partial<SiteOptions>,
  base: SiteOptions = DEFAULT_SITE_OPTIONS,
): SiteOptions {
  const given = <Key extends keyof SiteOptions>(key: Key): SiteOptions[Key] =>
    changes[key] === undefined ? base[key] : (changes[key] as SiteOptions[Key]);
  const orNull = (key: keyof typeof SITE_NUMBERS): number | null =>
    given(key) === null ? null : checkedNumber(SITE_NUMBERS[key], given(key));
  return {
    count: checkedNumber(SITE_NUMBERS.count, given('count')),
    // A count that is asked for replaces a plan's goal.
    goalPercent: changes.count !== undefined && changes.goalPercent === undefined ? null : orNull('goalPercent'),
    mastM: checkedNumber(SITE_NUMBERS.mastM, given('mastM')),
    serveDb: orNull('serveDb'),
    backhaulDb: given('backhaulDb') === 'off' ? 'off' : orNull('backhaulDb'),
    maxElevationM: orNull('maxElevationM'),
    target: checkedChoice(SITE_TARGET.label, SITE_TARGET.choices, given('target')),
  };
}
