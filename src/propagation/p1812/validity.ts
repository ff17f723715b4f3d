// What happens outside the range that the Recommendation states for itself, and the warnings that say so.
import type { Warning } from '../../core/warnings.ts';
import { highestClutterM } from '../clutter.ts';
import type { Link } from '../link.ts';
import type { Radio } from './input.ts';

const LOWEST_ANTENNA_M = 1;
const HIGHEST_LATITUDE_DEG = 80;
export const SHORTEST_PATH_KM = 0.25;
const LONGEST_PATH_KM = 3000;
/** §3.2.1 wants clutter sampled no closer than "the order of 30 m". */
const FINEST_CLUTTER_STEP_M = 20;

/** For a profile that comes with no position: half way between the equator and the pole. */
export const ASSUMED_LATITUDE_DEG = 45;

/** A link in the Recommendation's units, with antennas raised to its least height. */
export function radioOf(link: Link): Radio {
  const { polarization, timePercent, locationPercent, deltaN, n0 } = link;
  return {
    frequencyGhz: link.frequencyMhz / 1000,
    polarization,
    timePercent,
    locationPercent,
    stationHeightM: Math.max(LOWEST_ANTENNA_M, link.stationHeightM),
    shipHeightM: Math.max(LOWEST_ANTENNA_M, link.shipHeightM),
    deltaN,
    n0,
  };
}

const LOW_ANTENNA: Warning = {
  code: 'p1812-low-antenna',
  text: {
    en: `P.1812 needs antennas at least ${LOWEST_ANTENNA_M} m high, so a lower one was raised to that.`,
    ja: `P.1812 のアンテナ高は ${LOWEST_ANTENNA_M} m 以上です。これより低いアンテナは ${LOWEST_ANTENNA_M} m として計算しました。`,
  },
};

const HIGH_LATITUDE: Warning = {
  code: 'p1812-high-latitude',
  text: {
    en: `P.1812 is stated for latitudes up to ${HIGHEST_LATITUDE_DEG}°. Its formulas for 70° to ${HIGHEST_LATITUDE_DEG}° were used beyond that.`,
    ja: `P.1812 の適用範囲は緯度 ${HIGHEST_LATITUDE_DEG}° までです。それより高緯度でも 70°〜${HIGHEST_LATITUDE_DEG}° の式で計算しました。`,
  },
};

const LOCATION_AT_SEA: Warning = {
  code: 'p1812-location-at-sea',
  text: {
    en: 'The location percentage changes nothing at sea. P.1812 applies it only on land, to antennas less than 10 m above the clutter.',
    ja: '場所率は海上の結果には影響しません。P.1812 が場所率を適用するのは、陸上でクラッタからの高さが 10 m 未満のアンテナだけです。',
  },
};

const FINE_CLUTTER: Warning = {
  code: 'p1812-fine-clutter',
  text: {
    en: 'P.1812 expects clutter at steps of about 30 m or more. Finer steps overstate the loss of an antenna below the clutter; use a coarser resolution.',
    ja: 'P.1812 はクラッタを約 30 m 以上の間隔で扱う前提です。間隔が細かいと、クラッタより低いアンテナの損失が過大になります。解像度を粗くしてください。',
  },
};

const PATH_LENGTH: Warning = {
  code: 'p1812-path-length',
  text: {
    en: `P.1812 is stated for paths from ${SHORTEST_PATH_KM * 1000} m to ${LONGEST_PATH_KM} km. Outside that range its formulas were applied unchanged.`,
    ja: `P.1812 の適用範囲は距離 ${SHORTEST_PATH_KM * 1000} m〜${LONGEST_PATH_KM} km です。範囲外でも同じ式をそのまま適用しました。`,
  },
};

export const TWO_SAMPLES: Warning = {
  code: 'p1812-two-samples',
  text: {
    en: 'P.1812 needs a point between the two ends, so the ground was taken to run straight from one to the other.',
    ja: 'P.1812 には両端の間に 1 点以上が必要なため、両端の間の地面を直線とみなしました。',
  },
};

export const NO_POSITION: Warning = {
  code: 'p1812-assumed-latitude',
  text: {
    en: `The profile has no position, so latitude ${ASSUMED_LATITUDE_DEG}° was assumed. On this path the latitude changes the loss; give the positions of the two ends instead.`,
    ja: `断面に位置の情報がないため、緯度を ${ASSUMED_LATITUDE_DEG}° と仮定しました。この伝搬路では緯度によって損失が変わります。両端の位置を指定してください。`,
  },
};

/** Where a link is used: one path, or all the paths of a coverage run. */
export interface Extent {
  /** The station's, or that of whichever terminal is nearer a pole. */
  readonly latitudeDeg: number;
  /** The path's length, or the run's radius. */
  readonly distanceM?: number;
  /** The spacing of the samples. */
  readonly stepM?: number;
}

/** What to warn of. Every map has a few cells under 250 m from the station, which is no news unless it has no others. */
export function p1812Warnings(
  link: Link,
  { latitudeDeg, distanceM = Number.NaN, stepM = Number.NaN }: Extent,
): Warning[] {
  const lowerM = Math.min(link.stationHeightM, link.shipHeightM);
  const warnings: Warning[] = [];
  if (distanceM < SHORTEST_PATH_KM * 1000 || distanceM > LONGEST_PATH_KM * 1000) warnings.push(PATH_LENGTH);
  if (lowerM < LOWEST_ANTENNA_M) warnings.push(LOW_ANTENNA);
  if (Math.abs(latitudeDeg) > HIGHEST_LATITUDE_DEG) warnings.push(HIGH_LATITUDE);
  if (link.locationPercent !== 50) warnings.push(LOCATION_AT_SEA);
  if (highestClutterM(link) > lowerM && stepM < FINEST_CLUTTER_STEP_M) warnings.push(FINE_CLUTTER);
  return warnings;
}
