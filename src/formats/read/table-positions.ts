import { inputError } from '../../core/errors.ts';
import { normalizeLabel, quoted } from '../../core/text.ts';
import type { Axis } from '../../geo/coordinate-tokens.ts';
import { parseCoordinate, parsePosition } from '../../geo/parse-position.ts';
import { checkedPosition, type Position } from '../../geo/position.ts';
import { type Column, POSITION_NAMES, wordsOf } from './columns.ts';
import { onGlobe } from './feature.ts';
import { errorAt, lineLocation } from './location.ts';
import type { Row } from './rows.ts';
import { cellOf, type Header, type TableSpec } from './table.ts';

/** A table gives positions in two columns or in one. */
export const POSITION_COLUMNS = [['lat', 'lon'], ['position']] as const;

export const POSITION_TABLE: TableSpec<Axis | 'position'> = {
  names: POSITION_NAMES,
  required: POSITION_COLUMNS,
  example: 'lat,lon',
};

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

/** As people write it, or as a point in well-known text, which has the longitude first. */
function positionIn(cell: string): Position {
  const [, lon, lat] = /^(?:SRID=4326;)?POINT ?[ZM]{0,2} ?\( ?([^\s()]+) ([^\s()]+)[^()]{0,60}\)$/i.exec(cell) ?? [];
  const point = { lat: Number(lat), lon: Number(lon) };
  return Number.isFinite(point.lat + point.lon) ? checkedPosition(onGlobe(point)) : parsePosition(cell);
}

function coordinateColumns(givenTitles: readonly string[], lat: Column, lon: Column): [lat: number[], lon: number[]] {
  const titles = givenTitles.map((title) => wordsOf(normalizeLabel(title)).join(''));
  // A spreadsheet saves a title that spans degrees, minutes and seconds in the first of their columns.
  const merged = titles[lat.index + 1] === '' && titles[lon.index + 1] === '';
  return [partsOf(titles, lat, 'lat', merged), partsOf(titles, lon, 'lon', merged)];
}

/** The indices of all the columns that make up a position. */
export function positionColumns({ titles, columns: { lat, lon, position } }: Header<Axis | 'position'>): number[] {
  return [...(lat && lon ? coordinateColumns(titles, lat, lon).flat() : []), ...(position ? [position.index] : [])];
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
  if (lat === undefined || lon === undefined) return (row: Row): Position => positionIn(cellOf(row, position));
  const [latParts, lonParts] = coordinateColumns(header.titles, lat, lon);
  return (row: Row): Position =>
    checkedPosition({ lat: coordinateIn(row, lat, latParts, 'lat'), lon: coordinateIn(row, lon, lonParts, 'lon') });
}
