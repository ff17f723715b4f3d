import { inputError } from '../../core/errors.ts';
import { READ_LIMITS } from '../../core/limits.ts';
import { normalizeLabel, quoted } from '../../core/text.ts';
import type { Axis } from '../../geo/coordinate-tokens.ts';
import { parseCoordinate, parsePosition } from '../../geo/parse-position.ts';
import { checkedPosition, type Position } from '../../geo/position.ts';
import { type Column, POSITION_NAMES, wordsOf } from './columns.ts';
import { emptyFeature, type Feature, nameOf } from './feature.ts';
import { errorAt, lineLocation, withLocation } from './location.ts';
import type { Row } from './rows.ts';
import { cellOf, type Header, readTable } from './table.ts';

/** A table gives positions in two columns or in one. */
export const POSITION_COLUMNS = [['lat', 'lon'], ['position']] as const;

const PART_TITLE =
  /^(?:(?:lat|latitude|lon|long|longitude|lng)[ms]|(?:lat|latitude|lon|long|longitude|lng|緯度|経度|北緯|東経)?(?:mins?|minutes?|分|secs?|seconds?|秒))$/;
const HEMISPHERE_TITLE: Readonly<Record<Axis, RegExp>> = {
  lat: /^(?:ns|南北|(?:lat|latitude)(?:ns|h|hem|hemi|hemisphere|dir|direction|ref))$/,
  lon: /^(?:ew|we|東西|(?:lon|long|longitude|lng)(?:ew|h|hem|hemi|hemisphere|dir|direction|ref))$/,
};
/** The older datums that charts and registers still use. Each is 100 m or more from WGS 84 somewhere. */
const OTHER_DATUM = /tokyo|^日本測地系(?! ?20)|旧(?:日本)?測地系|osgb|\bed ?50|\bnad ?27/;

/** The columns that make up a coordinate: degrees, then any with its minutes, its seconds and its hemisphere. */
function partsOf(titles: readonly string[], { index }: Column, axis: Axis, merged: boolean): number[] {
  const parts = [index];
  const isPart = (title?: string): boolean =>
    title !== undefined && (PART_TITLE.test(title) || (merged && title === ''));
  while (parts.length < 4 && isPart(titles[index + parts.length])) parts.push(index + parts.length);
  const hemisphere = titles.findIndex((title, at) => {
    return HEMISPHERE_TITLE[axis].test(title) || (at === index + parts.length && /^hem(?:i|isphere)?$/.test(title));
  });
  return hemisphere < 0 ? parts : [...parts, hemisphere];
}

function coordinateIn(row: Row, column: Column, parts: readonly number[], axis: Axis): number {
  if (cellOf(row, column) === '') {
    throw inputError('bad-position', {
      en: `The ${axis === 'lat' ? 'latitude' : 'longitude'} is missing. Fill it in, or remove the row.`,
      ja: `${axis === 'lat' ? '緯度' : '経度'}がありません。値を入れるか、行を削除してください。`,
    });
  }
  const cells = parts.map((index) => cellOf(row, { index }));
  // An empty cell for the minutes must not let the seconds take their place.
  const text = cells
    .map((cell, at) => cell || (/\d/.test(cells[at + 1] ?? '') ? '0' : ''))
    .join(' ')
    .trim();
  const degrees = parseCoordinate(text, axis);
  // Under "Longitude (°W)" a bare number is west.
  const titledNegative = /^(?:deg(?:rees)? )?(?:s|south|w|west)(?: deg(?:rees)?)?$/.test(column.note);
  return titledNegative && /^[^-+nsew南北東西]+$/.test(normalizeLabel(text).replace(/(?<=\d)-/g, ' '))
    ? 0 - degrees
    : degrees;
}

/** Makes a function from a row of this table to its position. */
export function positionReader(fileName: string, header: Header<Axis | 'position'>): (row: Row) => Position {
  const { lat, lon, position } = header.columns;
  const onOtherDatum = [lat, lon, lat && lon ? undefined : position].find((column) =>
    OTHER_DATUM.test(column?.note ?? ''),
  );
  if (onOtherDatum !== undefined) {
    throw errorAt(lineLocation(fileName, header.line), 'projected-file', {
      en: `The column ${quoted(onOtherDatum.title).en} is on an older datum. Convert the positions to WGS 84.`,
      ja: `列${quoted(onOtherDatum.title).ja}は古い測地系の値です。世界測地系（WGS 84）に変換してください。`,
    });
  }
  if (lat === undefined || lon === undefined) return (row: Row): Position => parsePosition(cellOf(row, position));
  const titles = header.titles.map((title) => wordsOf(normalizeLabel(title)).join(''));
  // A spreadsheet saves a title that spans degrees, minutes and seconds in the first of their columns.
  const merged = titles[lat.index + 1] === '' && titles[lon.index + 1] === '';
  const [latParts, lonParts] = [partsOf(titles, lat, 'lat', merged), partsOf(titles, lon, 'lon', merged)];
  return (row: Row): Position =>
    checkedPosition({ lat: coordinateIn(row, lat, latParts, 'lat'), lon: coordinateIn(row, lon, lonParts, 'lon') });
}

/**
 * The rows in their order, as one line for each name in the column that `nameTitles` finds. A name written only on its
 * first row holds for the rows below.
 */
export function tableLines(fileName: string, text: string, nameTitles: readonly string[]): Feature[] {
  const spec = { names: { ...POSITION_NAMES, name: nameTitles }, required: POSITION_COLUMNS, example: 'lat,lon' };
  const table = readTable<'lat' | 'lon' | 'position' | 'name'>(fileName, text, spec, READ_LIMITS.points);
  const positionOf = positionReader(fileName, table);
  const byName = new Map<string, Feature>();
  let name = '';
  for (const row of table.rows) {
    const location = lineLocation(fileName, row.line);
    name = cellOf(row, table.columns.name) || name;
    const key = normalizeLabel(name.slice(0, READ_LIMITS.nameCharacters));
    const feature = byName.get(key) ?? { ...emptyFeature(location, [['name', name]]), lines: [[]] };
    byName.set(key, feature);
    feature.lines[0].push(withLocation(location, () => positionOf(row)));
  }
  const features = [...byName.values()];
  // A ship heard only once has no track. Elsewhere a lone name is a slip that would take a corner out of its line.
  const lone = features.find((feature) => feature.lines[0].length === 1 && !/^\d{9}$/.test(nameOf(feature)));
  if (lone === undefined || features.length === 1) return features;
  const [words, title] = [quoted(nameOf(lone)), quoted(table.columns.name?.title ?? '')];
  throw errorAt(lone.location, 'bad-geometry', {
    en: `No other row has ${words.en} under ${title.en}, and one point makes no line. Correct the name, or remove the row.`,
    ja: `${title.ja}が${words.ja}の行はほかになく、1 点では線になりません。名前を直すか、行を削除してください。`,
  });
}
