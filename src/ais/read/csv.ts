import { ShimakageError } from '../../core/errors.ts';
import { DAY_MS } from '../../core/numbers.ts';
import { normalizeCharacters } from '../../core/text.ts';
import { type Column, POSITION_NAMES } from '../../formats/read/columns.ts';
import type { Row, Sink } from '../../formats/read/rows.ts';
import { cellOf, type Header, hasHeader, type TableSpec, tableReader } from '../../formats/read/table.ts';
import { parseCoordinate, parsePosition } from '../../geo/parse-position.ts';
import { type Position, wrapLongitude } from '../../geo/position.ts';
import { SENDER, type SkipReason } from '../log.ts';
import { HEADERLESS_TABLES } from '../recognise.ts';
import type { LogBuilder } from './builder.ts';
import { decimal, FIELD_NAMES, knotsPerUnit, levelIn, mayBeTime, mmsiOf, senderOf, statusIn } from './fields.ts';
import type { Message } from './message.ts';
import type { TimeReader } from './time-reader.ts';
import { findTimeStamp } from './time-stamp.ts';
import { fixedOffsetMs } from './time-zone.ts';

const NAMES = { ...POSITION_NAMES, ...FIELD_NAMES };
type Key = keyof typeof NAMES;

const SPEC: TableSpec<Key> = {
  names: NAMES,
  required: [
    ['mmsi', 'lat', 'lon'],
    ['mmsi', 'position'],
  ],
  example: 'mmsi,time,lat,lon',
};

const SPREADSHEET_EPOCH_MS = Date.UTC(1899, 11, 30);
const NO_POSITION: Position = { lat: Number.NaN, lon: Number.NaN };

/** The rows whose values choose the column of times. */
const SAMPLE_ROWS = 200;
const SPREADSHEET_DAYS = /^\d{5}(?:[.,](\d+))?$/;
/** A second is 0.00001 days. */
const SECOND_DECIMALS = 5;
const MOST_UNTITLED_COLUMNS = 20;

/** The header to put before a table: none if it has its own, and undefined if the text is no table. */
export function missingHeader(head: string): string | undefined {
  if (hasHeader(head, SPEC)) return '';
  for (const [row, titles] of HEADERLESS_TABLES) {
    const delimiter = row.exec(head.trimStart())?.[1];
    if (delimiter !== undefined) return `${titles.join(delimiter)}${delimiter.repeat(MOST_UNTITLED_COLUMNS)}\n`;
  }
  return undefined;
}

function positionOf(row: Row, { lat, lon, position }: Header<Key>['columns']): Position | undefined {
  const coordinate = (column: Column, axis: 'lat' | 'lon'): number => {
    const cell = cellOf(row, column);
    const number = decimal(cell);
    if (Number.isNaN(number)) return cell === '' ? number : parseCoordinate(cell, axis);
    const signed = column.note === 's' || column.note === 'w' ? -Math.abs(number) : number;
    return axis === 'lon' && signed > 181 && signed <= 360 ? wrapLongitude(signed) : signed;
  };
  try {
    if (lat !== undefined && lon !== undefined) return { lat: coordinate(lat, 'lat'), lon: coordinate(lon, 'lon') };
    return cellOf(row, position) === '' ? NO_POSITION : parsePosition(cellOf(row, position));
  } catch (error) {
    if (error instanceof ShimakageError) return undefined;
    throw error;
  }
}

function messageOf(row: Row, { columns, titles }: Header<Key>, toKnots: number): Message | SkipReason {
  // More cells than titles: an unquoted comma has moved the rest of the row.
  const shifted = row.cells.length > titles.length && row.cells.slice(titles.length).some((cell) => cell.trim() !== '');
  const position = row.damaged || shifted ? undefined : positionOf(row, columns);
  if (position === undefined) return 'malformed';
  const sender = senderOf(
    cellOf(row, columns.class),
    decimal(cellOf(row, columns.message)),
    cellOf(row, columns.carrierSense),
  );
  if (sender === undefined) return 'otherMessage';
  return {
    mmsi: mmsiOf(cellOf(row, columns.mmsi)),
    sender,
    repeated: sender !== SENDER.longRange && decimal(cellOf(row, columns.repeat)) > 0,
    lat: position.lat,
    lon: position.lon,
    speedKn: decimal(cellOf(row, columns.speed)) * toKnots,
    status: statusIn(cellOf(row, columns.status)),
    name: cellOf(row, columns.name),
  };
}

/** A spreadsheet writes a time that has lost its format as days since 1899. */
function stampIn(cell: string): string {
  if (!SPREADSHEET_DAYS.test(cell)) return /[^ -~]/.test(cell) ? normalizeCharacters(cell) : cell;
  return new Date(Math.round(SPREADSHEET_EPOCH_MS + decimal(cell) * DAY_MS)).toISOString().slice(0, -1);
}

type TimeColumn = Pick<Column, 'index' | 'title'> | undefined;

function stampOf(row: Row, time: TimeColumn, date: TimeColumn): string {
  const [day, stamp] = [cellOf(row, date), cellOf(row, time)];
  return day === '' || stamp.includes(day) ? stamp : `${day} ${stamp}`;
}

/** Of the columns that are named like a time, the one with dates that run on. The best name wins a tie. */
function timeColumn({ titles, columns }: Header<Key>, sample: readonly Row[]): TimeColumn {
  const others = titles.map((title, index) => ({ index, title })).filter(({ title }) => mayBeTime(title));
  const scored = [columns.time, ...others].map((column) => {
    const texts = sample.map((row) => stampIn(stampOf(row, column, columns.date)));
    const stamps = texts.flatMap((text) => findTimeStamp(text) ?? []);
    const isRead = stamps.length > sample.length / 2;
    const isDated = stamps.some(({ daysMs }) => daysMs.length > 0);
    const runsOn = new Set(stamps.map(({ timeOfDayMs }) => timeOfDayMs)).size > 1;
    const hasSeconds = stamps.some(({ timeOfDayMs }) => timeOfDayMs % 60_000 !== 0);
    return { column, score: isRead ? 1 + 4 * Number(runsOn) + 2 * Number(hasSeconds) + Number(isDated) : 0 };
  });
  return scored.reduce((best, each) => (each.score > best.score ? each : best)).column;
}

function rowReader(
  header: Header<Key>,
  sample: readonly Row[],
  log: LogBuilder,
  times: TimeReader,
): (row: Row) => void {
  const { date, receiver, speed, level, class: kind } = header.columns;
  const time = timeColumn(header, sample);
  // Both authorities publish in UTC, and the Danish one writes the day first.
  const danish = /^type.?of.?mobile$/i.test(kind?.title ?? '');
  if (danish) times.usualOrder = 'dmy';
  const published = danish || /^base.?date.?time$/i.test(time?.title ?? '');
  const zone = /(?:UTC|GMT)(?:[+-][\d:]+)?|JST/i.exec((time ?? date)?.title ?? '')?.[0];
  const offsetMs = fixedOffsetMs(zone ?? (published ? 'UTC' : ''));
  const toKnots = knotsPerUnit(speed?.title ?? '');
  const decimals = sample.map((row) => SPREADSHEET_DAYS.exec(cellOf(row, time))?.[1]?.length ?? 0);
  const mostDecimals = Math.max(0, ...decimals);
  log.form = { hasConvertedSpeeds: true, hasRoundedTimes: mostDecimals > 0 && mostDecimals < SECOND_DECIMALS };
  return (row: Row): void => {
    times.line = row.line;
    const timeMs = times.read(stampIn(stampOf(row, time, date)), offsetMs);
    const reception = { timeMs, receiver: cellOf(row, receiver), levelDb: level && levelIn(cellOf(row, level)) };
    log.add(messageOf(row, header, toKnots), reception, 1);
  };
}

/** Takes chunks of text. `onRow` is told of each row that reaches the log, so that the other lines can be counted. */
export function csvReader(fileName: string, log: LogBuilder, times: TimeReader, onRow: () => void): Sink<string> {
  const sample: Row[] = [];
  let take: ((row: Row) => void) | undefined;
  let start: (() => void) | undefined;
  const table = tableReader(fileName, SPEC, (header) => {
    start = (): void => {
      take = rowReader(header, sample, log, times);
      sample.splice(0).forEach(take);
    };
    return (row: Row): void => {
      onRow();
      if (take !== undefined) take(row);
      else if (sample.push(row) === SAMPLE_ROWS) start?.();
    };
  });
  return {
    push: table.push,
    end(): void {
      table.end();
      if (take === undefined) start?.();
    },
  };
}
