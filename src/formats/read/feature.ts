import { READ_LIMITS } from '../../core/read-limits.ts';
import type { Text } from '../../core/text.ts';
import type { Position } from '../../geo/position.ts';

/** What GeoJSON, KML and GPX have in common. Positions are finite, but not yet checked against any limit. */
export interface Feature {
  /** Where it is in the file, for messages. */
  readonly place: Text;
  /** Its name among them, if it has one. */
  readonly properties: readonly (readonly [title: string, value: string | number])[];
  readonly points: (Position & { readonly altitudeM?: number })[];
  readonly lines: Position[][];
  /** Each an outline and its holes, as the file has them. */
  readonly polygons: Position[][][];
}

export function emptyFeature(place: Text, properties: Feature['properties']): Feature {
  return { place, properties, points: [], lines: [], polygons: [] };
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

/** A name on one line and within the limit, less the apostrophe that keeps a spreadsheet from running it as a formula. */
export function tidyName(name: string): string {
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

export function nameOf({ properties }: Feature): string {
  const named = new Map(properties.map(([title, value]) => [title.toLowerCase(), tidyName(String(value))]));
  return NAME_TITLES.map((title) => named.get(title)).find((name) => name) ?? '';
}
