import { ShimakageError } from '../../core/errors.ts';
import type { NamedBytes } from '../../core/files.ts';
import { checkCount, LIMITS, READ_LIMITS } from '../../core/limits.ts';
import type { Text } from '../../core/text.ts';
import type { Warning } from '../../core/warnings.ts';
import { checkedPosition, type Position } from '../../geo/position.ts';
import type { Candidate } from '../../plan/plan.ts';
import { chosenColumns, matchColumns, POSITION_NAMES } from './columns.ts';
import { featuresNotUsed, nothingFound, readContent, type TableText } from './content.ts';
import { type Feature, type FeatureList, NAME_TITLES, nameOf, normalizeName, onGlobe } from './feature.ts';
import { lineLocation, withLocation } from './location.ts';
import { decimalMarkOf } from './numbers.ts';
import { DETAIL_NAMES, type DetailKey, DetailReader, heightColumn, type StationDetails } from './station-columns.ts';
import { cellOf, type OnBadRow, readTable, type TableSpec } from './table.ts';
import { POSITION_COLUMNS, positionColumns, positionReader } from './table-positions.ts';

/** A station as a list gives it. The name may be empty. */
export type ListedStation = Position & { readonly name: string } & StationDetails;

export interface StationList<Listed = ListedStation> {
  readonly stations: readonly Listed[];
  readonly warnings: readonly Warning[];
}

const STATION_TABLE: TableSpec<'name' | 'lat' | 'lon' | 'position' | DetailKey> = {
  names: { ...POSITION_NAMES, ...DETAIL_NAMES, name: NAME_TITLES },
  required: POSITION_COLUMNS,
  example: 'name,lat,lon,height_m',
};

/** A feature's properties may repeat its position. */
const OWN_NAMES = { ...POSITION_NAMES, name: NAME_TITLES };

function readOrSkip<Item>(location: Text, read: () => Item[], onBadRow: OnBadRow | undefined): Item[] {
  try {
    return withLocation(location, read);
  } catch (error) {
    if (onBadRow === undefined || !(error instanceof ShimakageError)) throw error;
    onBadRow(error);
    return [];
  }
}

function fromTable({ tableName, tableText, warnings }: TableText, limit: number, onBadRow?: OnBadRow): StationList {
  const table = readTable(tableName, tableText, STATION_TABLE, limit, onBadRow);
  const { rows, columns, titles } = table;
  const positionOf = positionReader(tableName, table);
  const mark = decimalMarkOf(table, [columns.lat, columns.lon, heightColumn(columns)]);
  const taken = [...positionColumns(table), columns.name?.index ?? -1];
  const details = new DetailReader(tableName);
  const stations = rows.flatMap((row) =>
    readOrSkip(
      lineLocation(tableName, row.line),
      () => [
        {
          name: normalizeName(cellOf(row, columns.name)),
          ...positionOf(row),
          ...details.read(row, { titles, columns, taken, mark }),
        },
      ],
      onBadRow,
    ),
  );
  return { stations, warnings: [...warnings, ...details.warnings()] };
}

function fromFeature(fileName: string, feature: Feature, reader: DetailReader): ListedStation[] {
  checkCount(fileName, feature.properties.length, READ_LIMITS.columns, { en: 'properties', ja: '属性' });
  const titles = feature.properties.map(([title]) => title);
  const row = { cells: feature.properties.map(([, value]) => String(value)) };
  const columns = chosenColumns(matchColumns(titles, DETAIL_NAMES));
  const taken = [...matchColumns(titles, OWN_NAMES).values()].flat().map(({ index }) => index);
  const details = reader.read(row, { titles, columns, taken });
  // A point's altitude is the ground's, or a GPS fix above the sea.
  if (details.heightM === undefined && feature.points.some(({ altitudeM }) => altitudeM))
    reader.heightNotUsed({ en: "a point's altitude", ja: '点の高度' });
  const name = nameOf(feature);
  return feature.points.map((point) => ({ name, ...checkedPosition(onGlobe(point)), ...details }));
}

function fromFeatures(fileName: string, list: FeatureList, onBadRow?: OnBadRow): StationList {
  const placed = list.features.filter(({ points }) => points.length > 0);
  if (placed.length === 0) {
    throw nothingFound(fileName, list, {
      en: 'Each station must be a point, a placemark or a waypoint.',
      ja: '局は点、目印、ウェイポイントのいずれかで指定してください。',
    });
  }
  const details = new DetailReader(fileName);
  const stations = placed.flatMap((feature) =>
    readOrSkip(feature.location, () => fromFeature(fileName, feature, details), onBadRow),
  );
  // The zones in our own KMZ were computed from its stations, and are no loss.
  const given = list.features.filter(({ properties }) => !properties.some(([title]) => title === 'thresholdDb'));
  return {
    stations,
    warnings: [...list.warnings, ...details.warnings(), ...featuresNotUsed(fileName, given, 'points')],
  };
}

async function readList(file: NamedBytes, limit: number, things: Text, onBadRow?: OnBadRow): Promise<StationList> {
  const content = await readContent(file);
  if (!('features' in content)) return fromTable(content, limit, onBadRow);
  const count = content.features.reduce((sum, { points }) => sum + points.length, 0);
  checkCount(file.name, count, limit, things);
  return fromFeatures(file.name, content, onBadRow);
}

/** The rows of a table, or the points of a map file. A bad row refuses the whole, unless `onBadRow` takes it. */
export function readStations(file: NamedBytes, onBadRow?: OnBadRow): Promise<StationList> {
  return readList(file, LIMITS.stations, { en: 'stations', ja: '局' }, onBadRow);
}

/** The same for places where a repeater could stand, of which there may be many more. */
export async function readCandidates(file: NamedBytes, onBadRow?: OnBadRow): Promise<StationList<Candidate>> {
  const { stations, warnings } = await readList(
    file,
    READ_LIMITS.candidates,
    { en: 'candidate sites', ja: '候補地' },
    onBadRow,
  );
  const wanted = stations.filter(({ enabled }) => enabled !== false);
  const text = {
    en: `The directional antennas in ${file.name} were not used: the search takes each candidate to hear equally all round.`,
    ja: `${file.name} の指向性アンテナは使っていません。探索では、どの候補地も無指向性として扱います。`,
  };
  const offText = {
    en: `Candidates that ${file.name} switches off were left out: ${stations.length - wanted.length}.`,
    ja: `${file.name} で無効になっている候補地 ${stations.length - wanted.length} 件は使いません。`,
  };
  return {
    stations: wanted.map(({ role: _role, enabled: _enabled, antenna: _antenna, ...candidate }) => candidate),
    warnings: [
      ...warnings,
      ...(wanted.some(({ antenna }) => antenna) ? [{ code: 'azimuth-not-used', text }] : []),
      ...(wanted.length < stations.length ? [{ code: 'candidates-off', text: offText }] : []),
    ],
  };
}
