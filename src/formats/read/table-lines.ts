// Routes and outlines in a table: a row for each point.

import { READ_LIMITS } from '../../core/limits.ts';
import { normalizeCharacters, normalizeLabel, quoted } from '../../core/text.ts';
import type { Warning } from '../../core/warnings.ts';
import { POSITION_NAMES } from './columns.ts';
import type { TableText } from './content.ts';
import { emptyFeature, type Feature, type FeatureList, nameOf, SPEED_TITLES } from './feature.ts';
import { errorAt, lineLocation, withLocation } from './location.ts';
import type { Row } from './rows.ts';
import { cellOf, readTable, type Table } from './table.ts';
import { POSITION_COLUMNS, positionReader } from './table-positions.ts';

const ORDER_NAMES = {
  time: ['datetime', 'basedatetime', 'timestamp', 'time', 'utc', 'epoch', '日時', '時刻', '時間', 'tid', 'zeit'],
  date: ['date', '日付', '年月日', 'datum'],
  sequence: ['sequence', 'seq', 'order', 'vertexindex', '順番', '順序'],
} as const;

type Key = keyof typeof POSITION_NAMES | keyof typeof ORDER_NAMES | 'name' | 'speed';

const STAMP =
  /^(\d{1,4})[-/.年] ?(\d\d?)[-/.月] ?(\d{1,4})日?(?:[T ,]+(\d\d?)[:.](\d\d)(?:[:.](\d\d(?:\.\d+)?))?(?: ?([ap])m)?)? ?(?:z|utc|gmt|([-+])(\d\d):?(\d\d)?)?$/i;

/** Milliseconds, or a plain number as it is. NaN for anything else, and for a time of day with no date. */
function sortKey(cell: string, dayFirst: boolean): number {
  if (/^\d+(?:\.\d+)?$/.test(cell)) return Number(cell);
  const [, first = '', second, third, hours = 0, minutes = 0, seconds = 0, half, sign, zoneH = 0, zoneMin = 0] =
    STAMP.exec(cell) ?? [];
  const yearLast = dayFirst ? [third, second, first] : [third, first, second];
  const [year, month, day] = (first.length === 4 ? [first, second, third] : yearLast).map(Number);
  if (!(month <= 12 && day <= 31)) return Number.NaN;
  const hour = half ? (Number(hours) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hours);
  const offsetMin = (sign === '-' ? -1 : 1) * (60 * Number(zoneH) + Number(zoneMin));
  return Date.UTC(year, month - 1, day, hour, Number(minutes) - offsetMin) + 1000 * Number(seconds);
}

/** The rows in the order of their times or numbers. Undefined if those cannot be read, or could mean two orders. */
function inOrder(rows: readonly Row[], stampOf: (row: Row) => string): readonly Row[] | undefined {
  const stamps = rows.map(stampOf);
  if (stamps.every((stamp) => stamp === '')) return rows;
  // Times of day that rise need no date.
  const clock = stamps.map((stamp) =>
    /^\d\d?:\d\d(?::\d\d)?$/.test(stamp) ? stamp.replace(/^\d:/, '0$&') : undefined,
  );
  if (clock.every((time, index) => time !== undefined && time >= (clock[index - 1] ?? ''))) return rows;
  const orders = [true, false]
    .map((dayFirst) => stamps.map((stamp) => sortKey(stamp, dayFirst)))
    .filter((keys) => keys.every(Number.isFinite))
    .map((keys) => [...keys.keys()].sort((a, b) => keys[a] - keys[b]));
  if (orders.some((order) => order.every((from, to) => from === to))) return rows;
  const agree = orders.length === 1 || orders[0]?.every((from, to) => from === orders[1][to]);
  return agree ? orders[0].map((from) => rows[from]) : undefined;
}

/** Puts each line's rows in order, and says so if that changed anything or could not be done. */
function orderRows(fileName: string, { columns }: Table<Key>, lines: Map<string, readonly Row[]>): Warning[] {
  const [sequence, date, time] = [columns.sequence, columns.date, columns.time];
  const column = time ?? date ?? sequence;
  if (column === undefined) return [];
  const stampOf = (row: Row): string => {
    const stamp = cellOf(row, column);
    return normalizeCharacters(date && time && /^\d\d?:/.test(stamp) ? `${cellOf(row, date)} ${stamp}` : stamp);
  };
  const title = quoted(column.title);
  const warnings = new Map<string, Warning['text']>();
  for (const [key, rows] of lines) {
    const ordered = inOrder(rows, stampOf);
    lines.set(key, ordered ?? rows);
    if (ordered === undefined) {
      warnings.set('order-not-checked', {
        en: `In ${fileName}, the column ${title.en} does not tell the order of the points, so they are joined as the rows stand. Check the line on the map, or write times such as 2024-06-15 10:20:00.`,
        ja: `${fileName} の列${title.ja}からは点の順序が分からないため、行の順につなぎました。地図で線を確認するか、時刻を 2024-06-15 10:20:00 の形で書いてください。`,
      });
    } else if (ordered !== rows) {
      warnings.set('rows-reordered', {
        en: `The rows of ${fileName} were put in the order of the column ${title.en}.`,
        ja: `${fileName} の行を、列${title.ja}の順に並べ替えました。`,
      });
    }
  }
  return Array.from(warnings, ([code, text]) => ({ code, text }));
}

/**
 * One line for each name in the column that `nameTitles` finds. A name written only on its first row holds for the
 * rows below.
 */
export function tableLines({ tableName, tableText, warnings }: TableText, nameTitles: readonly string[]): FeatureList {
  const names = { ...POSITION_NAMES, ...ORDER_NAMES, name: nameTitles, speed: SPEED_TITLES };
  const spec = { names, required: POSITION_COLUMNS, example: 'lat,lon' };
  const table = readTable<Key>(tableName, tableText, spec, READ_LIMITS.points);
  const { columns } = table;
  const positionOf = positionReader(tableName, table);
  const lines = new Map<string, Row[]>();
  const firstNames = new Map<string, string>();
  let name = '';
  for (const row of table.rows) {
    name = cellOf(row, columns.name) || name;
    const key = normalizeLabel(name.slice(0, READ_LIMITS.nameCharacters));
    if (!lines.has(key)) firstNames.set(key, name);
    if (lines.get(key)?.push(row) === undefined) lines.set(key, [row]);
  }
  const reordered = orderRows(tableName, table, lines);
  const features = Array.from(lines, ([key, rows]): Feature => {
    const speeds = [...new Set(rows.map((row) => cellOf(row, columns.speed)))].filter(Boolean).slice(0, 2);
    const properties = speeds.map((speed) => [columns.speed?.title ?? '', speed] as const);
    const line = rows.map((row) => withLocation(lineLocation(tableName, row.line), () => positionOf(row)));
    const location = lineLocation(tableName, rows[0].line);
    return { ...emptyFeature(location, [['name', firstNames.get(key) ?? ''], ...properties]), lines: [line] };
  });
  // A ship heard only once has no track. Elsewhere a lone name is a slip that would take a corner out of its line.
  const lone = features.find((feature) => feature.lines[0].length === 1 && !/^\d{9}$/.test(nameOf(feature)));
  if (lone === undefined || features.length === 1) return { features, warnings: [...warnings, ...reordered] };
  const [words, title] = [quoted(nameOf(lone)), quoted(columns.name?.title ?? '')];
  throw errorAt(lone.location, 'bad-geometry', {
    en: `No other row has ${words.en} under ${title.en}, and one point makes no line. Correct the name, or remove the row.`,
    ja: `${title.ja}が${words.ja}の行はほかになく、1 点では線になりません。名前を直すか、行を削除してください。`,
  });
}
