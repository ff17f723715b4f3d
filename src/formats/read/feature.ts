import { inputError } from '../../core/errors.ts';
import { READ_LIMITS } from '../../core/limits.ts';
import type { Text } from '../../core/text.ts';
import type { Warning } from '../../core/warnings.ts';
import type { Position } from '../../geo/position.ts';

/** What all map formats have in common. Positions are finite, but not yet checked against any limit. */
export interface Feature {
  /** Where it is in the file, for messages. */
  readonly location: Text;
  /** Its name among them, if it has one. */
  readonly properties: readonly (readonly [title: string, value: string | number])[];
  readonly points: (Position & { readonly altitudeM?: number })[];
  readonly lines: Position[][];
  /** Each an outline and its holes, as the file has them. */
  readonly polygons: Position[][][];
}

export interface FeatureList {
  readonly features: readonly Feature[];
  /** What the file holds besides, and what had to be assumed. */
  readonly warnings: readonly Warning[];
}

export function emptyFeature(location: Text, properties: Feature['properties']): Feature {
  return { location, properties, points: [], lines: [], polygons: [] };
}

export const FEATURES: Text = { en: 'features', ja: '地物' };

export const NAME_TITLES: readonly string[] = [
  'name',
  'stationname',
  'sitename',
  '名称',
  '局名',
  '名前',
  '局名称',
  '地点名',
  '施設名',
  'station',
  'site',
  '地点',
  '局',
  'title',
  'label',
  'nom',
  'nombre',
  'namn',
  'id',
];

export const SPEED_TITLES: readonly string[] = [
  'speed',
  'speedkn',
  'speedkt',
  'speedknots',
  'speedkmh',
  'sog',
  '速力',
  '速度',
];

/** A name on one line and within the limit, less the apostrophe that keeps a spreadsheet from running it as a formula. */
export function normalizeName(name: string): string {
  const line = name
    .slice(0, 10 * READ_LIMITS.nameCharacters)
    .replace(/\p{Cc}+/gu, ' ')
    .trim();
  return line
    .replace(/^'(?=\s*[=+\-@＝＋－＠])/, '')
    .slice(0, READ_LIMITS.nameCharacters)
    .replace(/\p{Cs}/gu, '')
    .normalize('NFC');
}

export function propertyOf({ properties }: Feature, title: string): string | undefined {
  return properties.find(([given]) => given === title)?.[1].toString();
}

export function nameOf({ properties }: Feature): string {
  const named = new Map(properties.map(([title, value]) => [title.trim().toLowerCase(), normalizeName(String(value))]));
  return NAME_TITLES.map((title) => named.get(title)).find((name) => name) ?? '';
}

/** Refuses a position of GeoJSON, KML or GPX that is not on the globe, with the likely cause. */
export function onGlobe({ lat, lon }: Position): Position {
  if (Math.abs(lat) <= 90 && Math.abs(lon) <= 720) return { lat: lat + 0, lon: lon + 0 };
  if (Math.abs(lat) <= 360 && Math.abs(lon) <= 90) {
    throw inputError('bad-position', {
      en: `Latitude ${lat} is past 90°. Are latitude and longitude swapped? GeoJSON and KML put the longitude first.`,
      ja: `緯度 ${lat} は 90° を超えています。緯度と経度が逆ではありませんか。GeoJSON と KML では経度を先に書きます。`,
    });
  }
  throw inputError('projected-file', {
    en: `${lon}, ${lat} is not in degrees; the file seems to be in a projected coordinate system. Export it again in WGS 84 (EPSG:4326).`,
    ja: `${lon}, ${lat} は度の値ではなく、平面座標系のようです。WGS 84（EPSG:4326）で書き出し直してください。`,
  });
}

/** Without the points that repeat the one before. */
export function withoutRepeats(points: readonly Position[]): Position[] {
  return points.filter(({ lat, lon }, index) => lat !== points[index - 1]?.lat || lon !== points[index - 1].lon);
}
