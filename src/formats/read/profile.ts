import { inputError } from '../../core/errors.ts';
import type { NamedBytes } from '../../core/files.ts';
import { READ_LIMITS } from '../../core/limits.ts';
import { normalizeLabel, quoted } from '../../core/text.ts';
import type { Settings } from '../../plan/settings.ts';
import { modelOf } from '../../propagation/models.ts';
import { CLIMATE, type Profile } from '../../propagation/profile.ts';
import type { Column } from './columns.ts';
import { readContent, type Warn } from './content.ts';
import { fileText } from './file-text.ts';
import { errorAt, lineLocation, withLocation } from './location.ts';
import { columnUnitM, decimalMarkOf, lengthM } from './numbers.ts';
import { cellOf, readTable, type Table, type TableSpec } from './table.ts';

type Key = 'distance' | 'elevation' | 'clutter' | 'zone';

const PROFILE_TABLE: TableSpec<Key> = {
  names: {
    distance: ['distance', 'dist', 'range', 'chainage', 'd', '距離', '水平距離', '累加距離', '追加距離'],
    elevation: [
      'elevation',
      'elev',
      'ele',
      'groundelevation',
      'groundheight',
      'terrainheight',
      'ground',
      'terrain',
      '標高',
      '地盤高',
      '海抜',
      'altitude',
      'alt',
      'height',
      '高さ',
      '高度',
      'h',
      'z',
    ],
    clutter: [
      'clutter',
      'clutterheight',
      'groundcoverheight',
      'クラッタ',
      'クラッタ高',
      'クラッター',
      'クラッター高',
      '地物高',
    ],
    zone: ['zone', 'climate', 'radioclimaticzone', 'ゾーン', '気候区分', '区分'],
  },
  required: [['distance', 'elevation']],
  example: 'distance_m,elevation_m',
};

/** By name, by the letters of ITU-R P.1812 and by the numbers of its test profiles. */
const CLIMATE_WORDS: readonly (readonly [RegExp, number])[] = [
  [/^(?:sea|b|1|海|海上)$/, CLIMATE.sea],
  [/^(?:coastal(?: land)?|a1|3|沿岸)$/, CLIMATE.coastal],
  [/^(?:inland|a2|4|内陸)$/, CLIMATE.inland],
];

/** Under this, distances with no unit are as likely to be kilometres as metres. */
const SURELY_METRES = 1000;
const NO_DATA_M = -9999;

function climateOf(cell: string): number {
  const word = normalizeLabel(cell);
  const code = CLIMATE_WORDS.find(([pattern]) => pattern.test(word))?.[1];
  if (code !== undefined) return code;
  throw inputError('bad-choice', {
    en: `The zone must be sea, coastal or inland, not ${quoted(cell).en}.`,
    ja: `ゾーンは sea、coastal、inland のいずれかにしてください（値: ${quoted(cell).ja}）。`,
  });
}

function checkedElevation(elevationM: number): number {
  if (elevationM >= -11_000 && elevationM <= 9000 && elevationM !== NO_DATA_M) return elevationM;
  throw inputError('out-of-range', {
    en: `${elevationM} m is not an elevation on Earth; it may stand for missing data. Fill in the true elevation, or remove the row.`,
    ja: `${elevationM} m は標高としてあり得ない値で、欠測値と思われます。正しい標高を入れるか、行を削除してください。`,
  });
}

function checkedClutter(clutterM: number): number {
  if (clutterM >= 0 && clutterM <= 1000) return clutterM;
  throw inputError('out-of-range', {
    en: `The clutter height must be from 0 to 1000 m, not ${clutterM} m.`,
    ja: `クラッタ高は 0〜1000 m にしてください（値: ${clutterM} m）。`,
  });
}

function checkDistances(fileName: string, table: Table<Key>, column: Column, distanceM: Float64Array): void {
  const firstNotRising = distanceM.findIndex((metres, index) => index > 0 && metres <= distanceM[index - 1]);
  if (firstNotRising > 0) {
    const [before, here] = [firstNotRising - 1, firstNotRising].map((index) =>
      quoted(cellOf(table.rows[index], column)),
    );
    throw errorAt(lineLocation(fileName, table.rows[firstNotRising].line), 'bad-profile', {
      en: `Distances must rise from row to row, but ${here.en} follows ${before.en}. Sort the rows and remove repeats.`,
      ja: `距離は行ごとに増える必要がありますが、${before.ja}の次が${here.ja}です。並べ替えて、重複を削除してください。`,
    });
  }
  const spanM = distanceM[distanceM.length - 1];
  const unitless = columnUnitM(column) === undefined && /\d$/.test(cellOf(table.rows[table.rows.length - 1], column));
  if (spanM > 0 && spanM < SURELY_METRES && unitless) {
    throw inputError('ambiguous-unit', {
      en: `The distances in ${fileName} could be metres or kilometres. Call the column distance_m or distance_km.`,
      ja: `${fileName} の距離は m とも km とも読めます。列名を distance_m か distance_km にしてください。`,
    });
  }
  if (spanM >= 1 && spanM <= READ_LIMITS.profileKm * 1000) return;
  throw inputError('bad-profile', {
    en: `The profile in ${fileName} is ${spanM} m long. It needs two rows or more, over 1 m to ${READ_LIMITS.profileKm} km; check the unit in the header.`,
    ja: `${fileName} の断面の長さは ${spanM} m です。2 行以上で、長さは 1 m〜${READ_LIMITS.profileKm} km にしてください。見出しの単位も確認してください。`,
  });
}

/** A table of distances and elevations. The first row is the station; ground at or below `waterLevelM` is water. */
export function readProfile(file: NamedBytes, waterLevelM = 0, text: string = fileText(file)): Profile {
  const table = readTable(file.name, text, PROFILE_TABLE, READ_LIMITS.profileSamples);
  const { rows, columns } = table;
  const { distance, elevation, clutter, zone } = columns as typeof columns & Record<'distance' | 'elevation', Column>;
  const mark = decimalMarkOf(table, [distance, elevation, clutter]);

  const values = (column: Column, read: (cell: string) => number): number[] =>
    rows.map((row) => withLocation(lineLocation(file.name, row.line), () => read(cellOf(row, column))));
  const lengths = (column: Column, check: (metres: number) => number, empty = ''): Float64Array => {
    const unitM = withLocation(lineLocation(file.name, table.line), () => columnUnitM(column)) ?? 1;
    return Float64Array.from(values(column, (cell) => check(lengthM(cell || empty, column, unitM, mark))));
  };

  const givenM = lengths(distance, (metres) => metres);
  const distanceM = givenM.map((metres) => metres - givenM[0]);
  checkDistances(file.name, table, distance, distanceM);
  const isFilled = (column?: Column): column is Column => rows.some((row) => cellOf(row, column) !== '');
  return {
    distanceM,
    heightM: lengths(elevation, checkedElevation).map((metres) => Math.max(0, metres - waterLevelM)),
    ...(isFilled(clutter) && { clutterM: lengths(clutter, checkedClutter, '0') }),
    ...(isFilled(zone) && { climate: Uint8Array.from(values(zone, climateOf)) }),
  };
}

/** The same from a workbook too, with a warning for columns that the model has no use for. */
export async function readProfileFile(file: NamedBytes, settings: Settings, warn: Warn): Promise<Profile> {
  const content = await readContent(file, PROFILE_TABLE);
  const profile = readProfile(file, settings.waterLevelM, 'tableText' in content ? content.tableText : undefined);
  for (const warning of content.warnings) warn(warning);
  if ((profile.clutterM || profile.climate) && !modelOf(settings).settings.includes('clutterM')) {
    const text = {
      en: `The clutter and zone columns of ${file.name} have no effect on the ${settings.model} model.`,
      ja: `${file.name} のクラッタ高とゾーンの列は、${settings.model} モデルの結果には影響しません。`,
    };
    warn({ code: 'columns-not-used', text });
  }
  return profile;
}
