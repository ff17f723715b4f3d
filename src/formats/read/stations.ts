import type { NamedBytes } from '../../core/files.ts';
import { checkCount, LIMITS, READ_LIMITS } from '../../core/limits.ts';
import { normalizeLabel, quoted, type Text } from '../../core/text.ts';
import { distinctWarnings, type Warning } from '../../core/warnings.ts';
import { checkedPosition, type Position } from '../../geo/position.ts';
import { checkedNumber } from '../../plan/fields.ts';
import { NUMBER_SETTINGS } from '../../plan/settings.ts';
import type { Station } from '../../plan/station.ts';
import { type Column, type ColumnNames, chosenColumns, matchColumns, POSITION_NAMES } from './columns.ts';
import { nothingFound, readContent } from './content.ts';
import { type Feature, NAME_TITLES, nameOf, normalizeName, onGlobe } from './feature.ts';
import { lineLocation, withLocation } from './location.ts';
import { columnUnitM, type DecimalMark, decimalMarkOf, lengthM, metresPer } from './numbers.ts';
import { cellOf, readTable, type TableSpec } from './table.ts';
import { POSITION_COLUMNS, positionReader } from './table-positions.ts';

/** A station or a candidate site as a list gives it. The name may be empty. */
type ListedStation = Position & Pick<Station, 'name'> & Partial<Pick<Station, 'heightM' | 'role'>>;

export interface StationList {
  readonly stations: readonly ListedStation[];
  readonly warnings: readonly Warning[];
}

const DETAIL_NAMES: ColumnNames<'height' | 'role'> = {
  height: [
    'antennaheight',
    'antheight',
    'アンテナ高',
    'アンテナ高さ',
    'アンテナの高さ',
    'アンテナ地上高',
    '空中線地上高',
    '空中線高',
    '地上高',
    'heightaboveground',
    'antennaheightaboveground',
    'mastheight',
    'マスト高',
    'height',
    '高さ',
    'mast',
    'agl',
    'hgt',
    'antennenhöhe',
  ],
  role: ['role', '役割', '種別', '局種', 'type', 'kind'],
};

const STATION_TABLE: TableSpec<'name' | 'lat' | 'lon' | 'position' | 'height' | 'role'> = {
  names: { ...POSITION_NAMES, ...DETAIL_NAMES, name: NAME_TITLES },
  required: POSITION_COLUMNS,
  example: 'name,lat,lon,height_m',
};

const ABOVE_GROUND = /^(?:m?agl|above|over|ground|level|in|optional|地上高?|単位|任意|)$/;
const HEIGHT_LIKE = /height|hgt|\bht\b|\balt|\bele|^[hz]$|höhe|höjd|haut|altura|高|海抜/i;
const NO_VALUE = /^(?:|-|n\/?a|null|なし)$/;

/** A height above sea level says nothing of the mast, and it has too many names to list: asl, AOD, ü. NN, 海抜. */
function aboveGround(column: Column | undefined): Column | undefined {
  const isKnown = (word: string): boolean => ABOVE_GROUND.test(word) || metresPer(word) !== undefined;
  return column?.note.split(' ').every(isKnown) ? column : undefined;
}

function heightOf(cell: string, column: Column | undefined, mark: DecimalMark): Pick<ListedStation, 'heightM'> {
  if (column === undefined || NO_VALUE.test(normalizeLabel(cell))) return {};
  return { heightM: checkedNumber(NUMBER_SETTINGS.heightM, lengthM(cell, column, columnUnitM(column) ?? 1, mark)) };
}

function roleOf(cell: string): Pick<ListedStation, 'role'> {
  const word = normalizeLabel(cell);
  if (/^(?:repeater|relay|中継[局所]?)$/.test(word)) return { role: 'repeater' };
  return /^(?:(?:base )?station|base|局|基地局)$/.test(word) ? { role: 'station' } : {};
}

/** Columns such as "type" hold all sorts, but one called "role" was meant for us. */
function unknownRole(fileName: string, cell: string, column: Column | undefined): Warning[] {
  if (
    !/^(?:role|役割)$/.test(normalizeLabel(column?.title ?? '')) ||
    NO_VALUE.test(normalizeLabel(cell)) ||
    roleOf(cell).role
  )
    return [];
  const text = {
    en: `In ${fileName}, the role ${quoted(cell).en} is neither "station" nor "repeater", and was not used.`,
    ja: `${fileName} の役割${quoted(cell).ja}は「局」でも「中継局」でもないため、使いません。`,
  };
  return [{ code: 'role-not-used', text }];
}

function unusedHeights(fileName: string, what: Text): Warning {
  return {
    code: 'heights-not-used',
    text: {
      en: `In ${fileName}, ${what.en} was not taken for the antenna's height above the ground, so the default height is used. To give that height, add a column or property called height_m.`,
      ja: `${fileName} の${what.ja}はアンテナの地上高とは見なさず、既定の高さを使います。地上高を指定するには、height_m という列か属性を加えてください。`,
    },
  };
}

function heightLikeTitles(fileName: string, titles: readonly string[]): Warning[] {
  const title = titles.find((candidate) => HEIGHT_LIKE.test(candidate.trim()) && candidate !== 'altitudeMode');
  return title === undefined ? [] : [unusedHeights(fileName, quoted(title.trim()))];
}

function fromTable(fileName: string, text: string, limit: number): StationList {
  const table = readTable(fileName, text, STATION_TABLE, limit);
  const { rows, columns, titles } = table;
  const positionOf = positionReader(fileName, table);
  const height = aboveGround(columns.height);
  const mark = decimalMarkOf(table, [columns.lat, columns.lon, height]);
  const stations = rows.map((row) =>
    withLocation(lineLocation(fileName, row.line), () => ({
      name: normalizeName(cellOf(row, columns.name)),
      ...positionOf(row),
      ...heightOf(cellOf(row, height), height, mark),
      ...roleOf(cellOf(row, columns.role)),
    })),
  );
  const roles = rows.flatMap((row) => unknownRole(fileName, cellOf(row, columns.role), columns.role)).slice(0, 1);
  return { stations, warnings: roles.concat(height === undefined ? heightLikeTitles(fileName, titles) : []) };
}

function fromFeature(fileName: string, feature: Feature): StationList {
  checkCount(fileName, feature.properties.length, READ_LIMITS.columns, { en: 'properties', ja: '属性' });
  const titles = feature.properties.map(([title]) => title);
  const row = { cells: feature.properties.map(([, value]) => String(value)) };
  const columns = chosenColumns(matchColumns(titles, DETAIL_NAMES));
  const height = aboveGround(columns.height);
  const details = { ...heightOf(cellOf(row, height), height, undefined), ...roleOf(cellOf(row, columns.role)) };
  const name = nameOf(feature);
  const stations = feature.points.map((point) => ({ name, ...checkedPosition(onGlobe(point)), ...details }));
  const warnings = unknownRole(fileName, cellOf(row, columns.role), columns.role);
  if (details.heightM !== undefined) return { stations, warnings };
  // A point's altitude is the ground's, or a GPS fix above the sea.
  const altitudes = feature.points.some(({ altitudeM }) => altitudeM);
  if (altitudes) warnings.push(unusedHeights(fileName, { en: "a point's altitude", ja: '点の高度' }));
  return { stations, warnings: warnings.concat(height === undefined ? heightLikeTitles(fileName, titles) : []) };
}

function fromFeatures(fileName: string, features: readonly Feature[]): StationList {
  const placed = features.filter(({ points }) => points.length > 0);
  if (placed.length === 0) {
    throw nothingFound(fileName, features, {
      en: 'Each station must be a point, a placemark or a waypoint.',
      ja: '局は点、目印、ウェイポイントのいずれかで指定してください。',
    });
  }
  const lists = placed.map((feature) => withLocation(feature.location, () => fromFeature(fileName, feature)));
  const warnings = distinctWarnings(lists.flatMap((list) => list.warnings));
  const others = features.length - placed.length;
  if (others > 0) {
    const text = {
      en: `In ${fileName}, features that are not points were left out: ${others} of ${features.length}.`,
      ja: `${fileName} の地物 ${features.length} 個のうち、点ではない ${others} 個は使いません。`,
    };
    warnings.push({ code: 'features-not-used', text });
  }
  return { stations: lists.flatMap((list) => list.stations), warnings };
}

async function readList(file: NamedBytes, limit: number, things: Text): Promise<StationList> {
  const content = await readContent(file);
  if (!('features' in content)) return fromTable(file.name, content.tableText, limit);
  const count = content.features.reduce((sum, { points }) => sum + points.length, 0);
  checkCount(file.name, count, limit, things);
  return fromFeatures(file.name, content.features);
}

/** The rows of a table, or the points of a GeoJSON, KML, KMZ or GPX file. */
export function readStations(file: NamedBytes): Promise<StationList> {
  return readList(file, LIMITS.stations, { en: 'stations', ja: '局' });
}

/** The same for places where a repeater could stand, of which there may be many more. */
export function readCandidates(file: NamedBytes): Promise<StationList> {
  return readList(file, READ_LIMITS.candidates, { en: 'candidate sites', ja: '候補地' });
}
