import { ShimakageError } from '../../core/errors.ts';
import { DAY_MS, KNOT_M_PER_S, METRES_PER_NAUTICAL_MILE } from '../../core/numbers.ts';
import { normalizeCharacters } from '../../core/text.ts';
import { type Column, POSITION_NAMES } from '../../formats/read/columns.ts';
import type { Row, Sink } from '../../formats/read/rows.ts';
import { cellOf, type Header, hasHeader, type TableSpec, tableReader } from '../../formats/read/table.ts';
import { parseCoordinate, parsePosition } from '../../geo/parse-position.ts';
import { type Position, wrapLongitude } from '../../geo/position.ts';
import { SENDER, type SkipReason, STATUS } from '../log.ts';
import type { LogBuilder } from './builder.ts';
import { LAYOUTS, type Message, statusOf } from './message.ts';
import type { TimeReader } from './time-reader.ts';
import { fixedOffsetMs } from './time-zone.ts';

const NAMES = {
  ...POSITION_NAMES,
  mmsi: ['mmsi', 'mmsinumber', 'mmsino', 'mmsi番号', 'userid', 'sourcemmsi'],
  time: [
    ...['basedatetime', 'timestamp', 'datetime', 'timejst', 'time', 'rxtime', 'msgtime', 'receivedat', 'received'],
    ...['positiontime', 'tstamp', 'unixtime', 'epoch', 'utc', 'ts', 't', '受信日時', '日時', '受信時刻', '時刻'],
  ],
  date: ['date', '日付', '年月日'],
  speed: ['sog', 'speedoverground', 'speed', 'sogkn', 'sogknots', 'speedkn', 'speedknots', '対地速力', '速力', '速度'],
  status: ['navigationalstatus', 'navigationstatus', 'navstatus', 'navstat', 'status', '航行状態', '航海状態'],
  // MarineCadastre's older files have the misspelling.
  class: ['typeofmobile', 'transceiverclass', 'transcieverclass', 'transceiver', 'aisclass', 'class', 'クラス'],
  message: ['messagetype', 'msgtype', 'messageid', 'msgid'],
  repeat: ['repeatindicator', 'repeat'],
  name: ['vesselname', 'shipname', 'name', '船名'],
  receiver: ['receiver', 'receiverid', 'stationid', 'station', '受信局', '受信機'],
};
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

export function isCsvLog(head: string): boolean {
  return hasHeader(head, SPEC);
}

/** No number in a log reaches a thousand but the MMSI, so a comma is a decimal mark. NaN for other text. */
function decimal(cell: string): number {
  if (cell === '') return Number.NaN;
  const number = Number(cell);
  return Number.isNaN(number) ? Number(normalizeCharacters(cell).replace(',', '.') || Number.NaN) : number;
}

/** A spreadsheet's "2.65E+08" has lost its last digits, and would make one ship of many. */
function mmsiOf(cell: string): number {
  const digits = /^\d+$/.test(cell) ? cell : normalizeCharacters(cell).replace(/[.,]0{1,2}$|[ ,.'="]/g, '');
  return /^\d+$/.test(digits) ? Number(digits) : Number.NaN;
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

/** Undefined for aircraft and beacons. */
function senderOf(kind: string, messageNumber: number): number | undefined {
  if (!Number.isNaN(messageNumber)) return LAYOUTS[messageNumber]?.sender;
  if (/(?:^|class ?|クラス ?)a$/i.test(kind)) return SENDER.classA;
  if (/(?:^|class ?|クラス ?)b$/i.test(kind)) return SENDER.classB;
  if (/base/i.test(kind)) return SENDER.base;
  if (/aton/i.test(kind)) return SENDER.aid;
  return /\bsar|rescue|overboard|epirb/i.test(kind) ? undefined : SENDER.ship;
}

function statusIn(cell: string): number {
  const code = decimal(cell);
  if (cell === '' || !Number.isNaN(code)) return statusOf(code);
  return /anchor|moored|錨泊|係留|停泊/i.test(cell) ? STATUS.moored : STATUS.underWay;
}

function knotsPerUnit(speed: Column | undefined): number {
  if (/km\/?h/i.test(speed?.title ?? '')) return 1000 / METRES_PER_NAUTICAL_MILE;
  return /m\/s/i.test(speed?.title ?? '') ? 1 / KNOT_M_PER_S : 1;
}

function messageOf(row: Row, { columns, titles }: Header<Key>, toKnots: number): Message | SkipReason {
  // More cells than titles: an unquoted comma has moved the rest of the row.
  const shifted = row.cells.length > titles.length && row.cells.slice(titles.length).some((cell) => cell.trim() !== '');
  const position = row.damaged || shifted ? undefined : positionOf(row, columns);
  if (position === undefined) return 'malformed';
  const sender = senderOf(cellOf(row, columns.class), decimal(cellOf(row, columns.message)));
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
  if (!/^\d{5}(?:[.,]\d+)?$/.test(cell)) return /[^ -~]/.test(cell) ? normalizeCharacters(cell) : cell;
  return new Date(Math.round(SPREADSHEET_EPOCH_MS + decimal(cell) * DAY_MS)).toISOString().slice(0, -1);
}

/** Takes chunks of text. `onRow` is told of each row that reaches the log, so that the other lines can be counted. */
export function csvReader(fileName: string, log: LogBuilder, times: TimeReader, onRow: () => void): Sink<string> {
  return tableReader(fileName, SPEC, (header) => {
    const { time, date, receiver, speed, class: kind } = header.columns;
    // Both authorities publish in UTC, and the Danish one writes the day first.
    const danish = /^type.?of.?mobile$/i.test(kind?.title ?? '');
    if (danish) times.usualOrder = 'dmy';
    const published = danish || /^base.?date.?time$/i.test(time?.title ?? '');
    const zone = /(?:UTC|GMT)(?:[+-][\d:]+)?|JST/i.exec((time ?? date)?.title ?? '')?.[0];
    const offsetMs = fixedOffsetMs(zone ?? (published ? 'UTC' : ''));
    const toKnots = knotsPerUnit(speed);
    return (row: Row): void => {
      onRow();
      times.line = row.line;
      const [day, stamp] = [cellOf(row, date), cellOf(row, time)];
      const whole = day === '' || stamp.includes(day) ? stamp : `${day} ${stamp}`;
      const reception = { timeMs: times.read(stampIn(whole), offsetMs), receiver: cellOf(row, receiver) };
      log.add(messageOf(row, header, toKnots), reception, 1);
    };
  });
}
