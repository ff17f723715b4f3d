import { inputError } from '../core/errors.ts';
import { LIMITS } from '../core/limits.ts';
import type { Text } from '../core/text.ts';
import type { Warning } from '../core/warnings.ts';
import { CLUTTER_KINDS, type ClutterKind } from '../propagation/clutter.ts';
import type { Link, ModelSetting, Polarization } from '../propagation/link.ts';
import { MODELS, type ModelName, modelNames, modelOf } from '../propagation/models.ts';
import { PAPER_THRESHOLDS, type Thresholds } from '../propagation/zone.ts';
import { checkedChoice, checkedNumber, type NumberField } from './fields.ts';
import { checkNoise, type Noise, SHIP_CLASSES, type ShipClass } from './ship-and-noise.ts';

export interface Settings {
  readonly model: ModelName;
  readonly frequencyMhz: number;
  /** The antenna height of a station that gives none, above the ground or water under it. */
  readonly heightM: number;
  /** The ship's antenna height, above the water or ground under it. */
  readonly shipHeightM: number;
  readonly polarization: Polarization;
  /** Knife-edge: the effective Earth radius, as a multiple of the true one. */
  readonly kFactor: number;
  /** Knife-edge: leave out curvature and the smooth-sea loss, as the paper does. */
  readonly flatEarth: boolean;
  /** Who sends. Choosing it sets the thresholds. */
  readonly ship: ShipClass;
  /** How noisy the stations' sites are: a name, or dBm. Choosing it sets the thresholds. */
  readonly noise: Noise;
  /** The most loss that is reliable, and the most that is marginal, in dB. */
  readonly thresholds: Thresholds;
  /** P.1812: the loss is not exceeded for this share of the time. */
  readonly timePercent: number;
  /** P.1812: the loss is not exceeded at this share of locations. */
  readonly locationPercent: number;
  /** P.1812: the fall in refractivity over the lowest kilometre, in N-units. */
  readonly deltaN: number;
  /** P.1812: the refractivity at sea level, in N-units. */
  readonly n0: number;
  /** P.1812: the height of trees or buildings on all land, or `cover` for a height by each kind of land cover. */
  readonly clutterM: number | 'cover';
  /** With `cover`: changes to the usual heights, which are 15 m for `trees` and `built` and 0 for the rest. */
  readonly clutterHeightsM: Readonly<Partial<Record<ClutterKind, number>>>;
  /** Ground at or below this elevation is water. */
  readonly waterLevelM: number;
  /** What to take for ground that no terrain covers. */
  readonly missing: 'unknown' | 'sea';
  readonly radiusKm: number;
  /** The size of a cell, or null to choose it from the terrain and the radius. */
  readonly resolutionM: number | null;
  /** Whether exported zones cover all ground or only the water. */
  readonly zones: 'all' | 'water';
}

export const DEFAULT_SETTINGS: Settings = {
  model: 'knife-edge',
  frequencyMhz: 162,
  heightM: 15,
  shipHeightM: 15,
  polarization: 'vertical',
  kFactor: 4 / 3,
  flatEarth: false,
  ship: 'class-a',
  noise: 'noisy',
  thresholds: PAPER_THRESHOLDS,
  timePercent: 50,
  locationPercent: 50,
  deltaN: 45,
  n0: 325,
  clutterM: 0,
  clutterHeightsM: {},
  waterLevelM: 0,
  missing: 'unknown',
  radiusKm: 25,
  resolutionM: null,
  zones: 'all',
};

type KeysOf<Value> = { [Key in keyof Settings]: Settings[Key] extends Value ? Key : never }[keyof Settings];
export type NumberSetting = KeysOf<number | null> | 'clutterM';
export type ChoiceSetting = KeysOf<string>;

function field(en: string, ja: string, unit: string, min: number, max: number): NumberField {
  return { label: { en, ja }, unit, min, max };
}

export const NUMBER_SETTINGS: Readonly<Record<NumberSetting, NumberField>> = {
  frequencyMhz: field('Frequency', '周波数', 'MHz', LIMITS.minFrequencyMhz, LIMITS.maxFrequencyMhz),
  heightM: field('Antenna height above ground', 'アンテナ高（地上高）', 'm', 0, LIMITS.antennaHeightM),
  shipHeightM: field('Ship antenna above water', '船のアンテナ高（水面上）', 'm', 0, LIMITS.antennaHeightM),
  kFactor: field('Earth radius factor k', '等価地球半径係数 k', '', 0.4, 100),
  timePercent: field('Time percentage', '時間率', '%', 1, 50),
  locationPercent: field('Location percentage', '場所率', '%', 1, 99),
  deltaN: field('Refractivity gradient ΔN', '屈折率勾配 ΔN', 'N/km', 0, 150),
  n0: field('Sea-level refractivity N₀', '海面屈折率 N₀', 'N', 200, 500),
  clutterM: field('Clutter height on land', '陸上のクラッタ高', 'm', 0, 100),
  waterLevelM: field('Water level', '水面の標高', 'm', -500, 7000),
  radiusKm: field('Radius', '半径', 'km', 0.1, LIMITS.radiusKm),
  resolutionM: field('Resolution', '解像度', 'm', 1, 5000),
};

const MODEL_SETTINGS = [...new Set(Object.values(MODELS).flatMap(({ settings }) => settings))];

export const THRESHOLD_FIELD: NumberField = field('A threshold', 'しきい値', 'dB', 0, 300);

export const CHOICE_SETTINGS: {
  readonly [Key in ChoiceSetting]: { readonly label: Text; readonly choices: readonly Settings[Key][] };
} = {
  model: { label: { en: 'Model', ja: '伝搬モデル' }, choices: modelNames() },
  polarization: { label: { en: 'Polarization', ja: '偏波' }, choices: ['vertical', 'horizontal'] },
  ship: { label: { en: 'Ship', ja: '船' }, choices: SHIP_CLASSES },
  missing: { label: { en: 'Missing terrain', ja: '地形データのない場所' }, choices: ['unknown', 'sea'] },
  zones: { label: { en: 'Zones', ja: 'ゾーンの範囲' }, choices: ['all', 'water'] },
};

const CLUTTER_HEIGHTS: Text = { en: 'The table of clutter heights', ja: 'クラッタ高の表' };

const TABLE_UNUSED: Text = {
  en: `${CLUTTER_HEIGHTS.en} has no effect unless clutter comes from land cover (--clutter cover).`,
  ja: `${CLUTTER_HEIGHTS.ja}は、クラッタを土地被覆から求める場合（--clutter cover）にだけ使われます。`,
};

function checkClutterHeights(heightsM: unknown): void {
  if (typeof heightsM !== 'object' || heightsM === null) {
    throw inputError('bad-option', {
      en: 'clutterHeightsM must be an object such as { trees: 20 }.',
      ja: 'clutterHeightsM は { trees: 20 } のようなオブジェクトで指定してください。',
    });
  }
  for (const [kind, heightM] of Object.entries(heightsM)) {
    checkedChoice({ en: 'A kind of land cover', ja: '土地被覆の種類' }, CLUTTER_KINDS, kind);
    checkedNumber(NUMBER_SETTINGS.clutterM, heightM);
  }
}

function checkThresholds(thresholds: unknown): void {
  const values = Array.isArray(thresholds) ? thresholds.map((value) => checkedNumber(THRESHOLD_FIELD, value)) : [];
  if (values.length === 2 && values[0] < values[1]) return;
  throw inputError('bad-thresholds', {
    en: `Give two thresholds in dB, the lower first, such as 120,130; not ${String(thresholds)}.`,
    ja: `しきい値は 120,130 のように、小さい方を先にして dB で 2 つ指定してください（指定値: ${String(thresholds)}）。`,
  });
}

/** `base` with the changes that are given, each checked against its limits. Other keys are left out. */
export function resolveSettings(changes: Partial<Settings>, base: Settings = DEFAULT_SETTINGS): Settings {
  const given = Object.entries(changes).filter(([key, value]) => key in DEFAULT_SETTINGS && value !== undefined);
  const settings: Settings = { ...base, ...Object.fromEntries(given) };
  for (const [key, numberField] of Object.entries(NUMBER_SETTINGS)) {
    const value = settings[key as NumberSetting];
    const isSpecial = (key === 'resolutionM' && value === null) || (key === 'clutterM' && value === 'cover');
    if (!isSpecial) checkedNumber(numberField, value);
  }
  for (const [key, { label, choices }] of Object.entries(CHOICE_SETTINGS)) {
    checkedChoice<string>(label, choices, settings[key as ChoiceSetting]);
  }
  if (typeof settings.flatEarth !== 'boolean') {
    throw inputError('bad-choice', {
      en: 'flatEarth must be true or false.',
      ja: 'flatEarth は true か false で指定してください。',
    });
  }
  checkClutterHeights(settings.clutterHeightsM);
  checkNoise(settings.noise);
  checkThresholds(settings.thresholds);
  if (!changes.clutterHeightsM) return settings;
  return { ...settings, clutterHeightsM: { ...base.clutterHeightsM, ...changes.clutterHeightsM } };
}

export function linkOf(settings: Settings, stationHeightM: number): Link {
  const { model, frequencyMhz, shipHeightM, polarization } = settings;
  const ofModels = Object.fromEntries(MODEL_SETTINGS.map((key) => [key, settings[key]])) as Pick<Link, ModelSetting>;
  return { model, frequencyMhz, stationHeightM, shipHeightM, polarization, ...ofModels };
}

/** Someone who sets clutter for the knife-edge model would otherwise believe that the map allows for it. */
export function unusedSettingWarnings(given: Partial<Settings>, { model, clutterM }: Settings): Warning[] {
  const isGiven = (key: ModelSetting): boolean =>
    given[key] !== undefined && JSON.stringify(given[key]) !== JSON.stringify(DEFAULT_SETTINGS[key]);
  const texts = MODEL_SETTINGS.filter(isGiven).flatMap((key): Text[] => {
    if (modelOf({ model }).settings.includes(key)) {
      return key === 'clutterHeightsM' && clutterM !== 'cover' ? [TABLE_UNUSED] : [];
    }
    const name =
      key === 'flatEarth'
        ? { en: 'Flat Earth', ja: '平面大地' }
        : key === 'clutterHeightsM'
          ? CLUTTER_HEIGHTS
          : NUMBER_SETTINGS[key].label;
    return [
      {
        en: `${name.en} has no effect on the ${model} model.`,
        ja: `${name.ja}は ${model} モデルの結果には影響しません。`,
      },
    ];
  });
  return texts.map((text) => ({ code: 'unused-setting', text }));
}
