import type { Text } from '../core/text.ts';
import type { Calibration, Installation } from '../propagation/calibration.ts';
import { modelOf } from '../propagation/models.ts';
import type { Settings } from './settings.ts';
import type { Station } from './station.ts';

export type InstalledStation = Pick<Station, 'lat' | 'lon' | 'heightM' | 'antenna'>;

export const INSTALLATION_PARTS = {
  position: { en: 'position', ja: '位置' },
  height: { en: 'antenna height', ja: 'アンテナ高' },
  antenna: { en: 'antenna', ja: 'アンテナ' },
  frequency: { en: 'frequency', ja: '周波数' },
  model: { en: 'model or one of its settings', ja: '伝搬モデルまたはその設定' },
  terrain: { en: 'terrain', ja: '地形データ' },
} as const satisfies Record<string, Text>;

export type InstallationPart = keyof typeof INSTALLATION_PARTS;

/** About a metre: a position that is typed again to five decimals is the same one. */
const SAME_PLACE_DEG = 1e-5;

/** All of an installation but its terrain. */
export function installationOf(station: InstalledStation, settings: Settings): Omit<Installation, 'summitsM'> {
  const { lat, lon, heightM, antenna } = station;
  const { frequencyMhz, model } = settings;
  const entries = (['polarization', 'waterLevelM', ...modelOf(settings).settings] as const).map((key) => {
    const value = settings[key];
    return [key, typeof value === 'object' ? JSON.stringify(Object.entries(value).sort()) : value];
  });
  return { lat, lon, heightM, ...(antenna && { antenna }), frequencyMhz, model, settings: Object.fromEntries(entries) };
}

/** An antenna's name changes nothing. */
function antennaKey({ antenna }: Pick<Installation, 'antenna'>): string {
  return JSON.stringify(Object.entries({ ...antenna, name: undefined }).sort());
}

/** What differs from the installation that was calibrated, as far as the plan alone shows. */
export function changedPart(
  { installation: was }: Calibration,
  station: InstalledStation,
  settings: Settings,
): InstallationPart | undefined {
  const is = installationOf(station, settings);
  if (Math.abs(is.lat - was.lat) > SAME_PLACE_DEG || Math.abs(is.lon - was.lon) > SAME_PLACE_DEG) return 'position';
  if (Math.abs(is.heightM - was.heightM) > 0.01) return 'height';
  if (antennaKey(is) !== antennaKey(was)) return 'antenna';
  if (is.frequencyMhz !== was.frequencyMhz) return 'frequency';
  const isSameModel =
    is.model === was.model && Object.entries(was.settings).every(([key, value]) => is.settings[key] === value);
  return isSameModel ? undefined : 'model';
}

/** Such as "calibrated with an AIS log of 2024-06-01 (118 ships)". */
export function calibrationCaption({ log: { from, to, ships } }: Pick<Calibration, 'log'>): Text {
  const days = [...new Set([from, to].flatMap((time) => time?.slice(0, 10) ?? []))];
  return {
    en: `calibrated with an AIS log${days.length > 0 ? ` of ${days.join(' to ')}` : ''} (${ships} ships)`,
    ja: `AIS ログ（${days.length > 0 ? `${days.join('〜')}、` : ''}${ships} 隻）で補正`,
  };
}
