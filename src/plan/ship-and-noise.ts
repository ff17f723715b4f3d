// The two choices that set the thresholds. docs/reference/link-budget.md gives the reason for each figure.

import { inputError } from '../core/errors.ts';
import { type Text, verbatim } from '../core/text.ts';
import { checkedNumber, type NumberField } from './fields.ts';

export type ShipClass = 'class-a' | 'class-b-so' | 'class-b-cs' | 'vhf-voice';
export type NoiseSite = 'noisy' | 'city' | 'residential' | 'quiet';
/** A kind of site, or the noise in dBm. */
export type Noise = NoiseSite | number;

export const SHIPS: Readonly<Record<ShipClass, { readonly name: Text; readonly powerW: number }>> = {
  'class-a': { name: { en: 'AIS Class A (12.5 W)', ja: 'AIS クラス A（12.5 W）' }, powerW: 12.5 },
  'class-b-so': { name: { en: 'AIS Class B SO (5 W)', ja: 'AIS クラス B SO（5 W）' }, powerW: 5 },
  'class-b-cs': { name: { en: 'AIS Class B CS (2 W)', ja: 'AIS クラス B CS（2 W）' }, powerW: 2 },
  'vhf-voice': { name: { en: 'Marine VHF voice (25 W)', ja: '国際 VHF 無線電話（25 W）' }, powerW: 25 },
};

/** The first is the roof in Yamamoto's paper. The others are ITU-R P.372's man-made noise at 162 MHz, in 25 kHz. */
export const NOISE_SITES: Readonly<Record<NoiseSite, { readonly name: Text; readonly noiseDbm: number }>> = {
  noisy: { name: { en: 'Noisy site', ja: '雑音の多い場所' }, noiseDbm: -101 },
  city: { name: { en: 'City site', ja: '市街地' }, noiseDbm: -114 },
  residential: { name: { en: 'Residential site', ja: '住宅地' }, noiseDbm: -119 },
  quiet: { name: { en: 'Quiet rural site', ja: '雑音の少ない郊外' }, noiseDbm: -124 },
};

export const SHIP_CLASSES = Object.keys(SHIPS) as readonly ShipClass[];
export const NOISE_SITE_NAMES = Object.keys(NOISE_SITES) as readonly NoiseSite[];

export const NOISE_FIELD: NumberField = {
  label: { en: 'Ambient noise', ja: '背景雑音' },
  unit: 'dBm',
  min: -150,
  max: -50,
};

export function noiseDbmOf(noise: Noise): number {
  return typeof noise === 'number' ? noise : NOISE_SITES[noise].noiseDbm;
}

/** By its name, if the level has one. */
export function noiseOf(noiseDbm: number): Noise {
  return NOISE_SITE_NAMES.find((site) => NOISE_SITES[site].noiseDbm === noiseDbm) ?? noiseDbm;
}

export function shipOf(powerW: number): ShipClass | undefined {
  return SHIP_CLASSES.find((ship) => SHIPS[ship].powerW === powerW);
}

/** Who sends with this power, in words. */
export function shipText(powerW: number): Text {
  const ship = shipOf(powerW);
  return ship ? SHIPS[ship].name : verbatim(`${powerW} W`);
}

/** A site with this noise, in words. */
export function noiseText(noiseDbm: number): Text {
  const [noise, level] = [noiseOf(noiseDbm), `${String(noiseDbm).replace('-', '−')} dBm`];
  if (typeof noise === 'number') return { en: `Noise of ${level}`, ja: `雑音 ${level}` };
  const { en, ja } = NOISE_SITES[noise].name;
  return { en: `${en} (${level})`, ja: `${ja}（${level}）` };
}

export function checkNoise(noise: unknown): void {
  if (typeof noise === 'number') checkedNumber(NOISE_FIELD, noise);
  else if (!NOISE_SITE_NAMES.some((site) => site === noise)) {
    throw inputError('bad-choice', {
      en: `The noise must be ${NOISE_SITE_NAMES.join(', ')} or a level in dBm such as -110, not "${String(noise)}".`,
      ja: `雑音は ${NOISE_SITE_NAMES.join('、')} のいずれかか、-110 のような dBm の値で指定してください（指定値: "${String(noise)}"）。`,
    });
  }
}
