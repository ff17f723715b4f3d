import { KNOT_M_PER_S, METRES_PER_NAUTICAL_MILE } from '../../core/numbers.ts';
import { normalizeCharacters } from '../../core/text.ts';
import { SENDER, STATUS } from '../log.ts';
import { LAYOUTS, statusOf } from './message.ts';

// What tables and JSON records share: the names of their fields, and how a field's text is read.

const MOST_REMEMBERED = 200;

const withUnits = (names: readonly string[], units: readonly string[]): string[] =>
  ['', ...units].flatMap((unit) => names.map((name) => name + unit));

/** Best first, in small letters and digits. */
export const FIELD_NAMES = {
  mmsi: ['mmsi', 'mmsinumber', 'mmsino', 'mmsi番号', 'userid', 'sourcemmsi'],
  time: [
    ...['rxuxtime', 'toa', 'basedatetime', 'timestamp', 'datetime', 'timejst', 'rxtime', 'time', 'msgtime'],
    ...['receivedat', 'received', 'positiontime', 'tstamp', 'unixtime', 'epoch', 'utc', 'ts', 't'],
    ...['受信日時', '日時', '受信時刻', '時刻'],
  ],
  date: ['date', '日付', '年月日'],
  speed: withUnits(
    ['sog', 'speedoverground', 'speed', '対地速力', '速力', '速度'],
    ['kn', 'kt', 'kts', 'knots', 'x10', 'knx10', 'knotsx10', 'tenths', 'kmh', 'kph', 'ms', 'mps', 'mph'],
  ),
  status: ['navigationalstatus', 'navigationstatus', 'navstatus', 'navstat', 'status', '航行状態', '航海状態'],
  // MarineCadastre's older files have the misspelling.
  class: ['typeofmobile', 'transceiverclass', 'transcieverclass', 'transceiver', 'aisclass', 'class', 'クラス'],
  carrierSense: ['cs', 'csunit', 'classbunit', 'classbunitflag', 'unitflag'],
  message: ['messagetype', 'msgtype', 'messageid', 'msgid'],
  repeat: ['repeatindicator', 'repeat'],
  name: ['vesselname', 'shipname', 'name', '船名'],
  receiver: ['receiver', 'receiverid', 'stationid', 'station', '受信局', '受信機'],
  level: withUnits(
    ['rssi', 'signalpower', 'signalstrength', 'signallevel', 'rxlevel', 'rxpower', 'signal', 'level'].concat([
      '受信レベル',
      '受信強度',
      '信号強度',
      '電界強度',
    ]),
    ['dbm', 'db', 'dbfs', 'dbuv'],
  ),
};

/** Whether a field may hold the time of reception. Its values decide: AIS has a "time stamp" that is only a second. */
export function mayBeTime(title: string): boolean {
  const name = title.toLowerCase().replace(/[^\p{L}\d]/gu, '');
  if (/^eta|eta$|arriv|depart/.test(name)) return false;
  return FIELD_NAMES.time.includes(name) || /time|stamp|date|utc|epoch|日時|時刻/.test(name);
}

/** No number in a log reaches a thousand but the MMSI, so a comma is a decimal mark. NaN for other text. */
export function decimal(cell: string): number {
  if (cell === '') return Number.NaN;
  const number = Number(cell);
  return Number.isNaN(number) ? Number(normalizeCharacters(cell).replace(',', '.') || Number.NaN) : number;
}

/** A spreadsheet's "2.65E+08" has lost its last digits, and would make one ship of many. */
export function mmsiOf(cell: string): number {
  const digits = /^\d+$/.test(cell) ? cell : normalizeCharacters(cell).replace(/[.,]0{1,2}$|[ ,.'="]/g, '');
  return /^\d+$/.test(digits) ? Number(digits) : Number.NaN;
}

/** For the columns that repeat a few words in every row. */
function remembering<Value>(read: (text: string) => Value): (text: string) => Value {
  const known = new Map<string, Value>();
  return (text) => {
    const kept = known.get(text);
    if (kept !== undefined) return kept;
    const value = read(text);
    if (known.size < MOST_REMEMBERED && !known.has(text)) known.set([...text].join(''), value);
    return value;
  };
}

const senderOfKind = remembering((kind): number | undefined => {
  if (/(?:^|class ?|クラス ?)a$/i.test(kind)) return SENDER.classA;
  if (/(?:^|class ?|クラス ?)b[ /_(-]*(?:so(?:tdma)?\)?|\+)$/i.test(kind)) return SENDER.classBSo;
  if (/(?:^|class ?|クラス ?)b(?:[ /_(-]*cs(?:tdma)?\)?)?$/i.test(kind)) return SENDER.classB;
  if (/base/i.test(kind)) return SENDER.base;
  if (/aton/i.test(kind)) return SENDER.aid;
  return /\bsar|rescue|overboard|epirb/i.test(kind) ? undefined : SENDER.ship;
});

/** Undefined for aircraft and beacons. `carrierSense` is message 18's flag, as the log writes it. */
export function senderOf(kind: string, messageNumber: number, carrierSense: string): number | undefined {
  const sender = Number.isNaN(messageNumber) ? senderOfKind(kind) : LAYOUTS[messageNumber]?.sender;
  return sender === SENDER.classB && /^(?:0|false)$/i.test(carrierSense) ? SENDER.classBSo : sender;
}

export const statusIn: (cell: string) => number = remembering((cell) => {
  const code = decimal(cell);
  if (cell === '' || !Number.isNaN(code)) return statusOf(code);
  return /anchor|moored|錨泊|係留|停泊/i.test(cell) ? STATUS.moored : STATUS.underWay;
});

/** From the title of a field of speeds, such as "SPEED (KNOTSx10)" or `speed_kmh`. */
export function knotsPerUnit(title: string): number {
  const scale = /[x×*] ?10(?!\d)|10 ?[x×]|1\/10|0[.,]1|tenth|deci/i.test(title) ? 0.1 : 1;
  if (/km[/_ ]?h|kph/i.test(title)) return (scale * 1000) / METRES_PER_NAUTICAL_MILE;
  if (/mph/i.test(title)) return (scale * 1609.344) / METRES_PER_NAUTICAL_MILE;
  return /m[/_]s|mps|ms\)?$/i.test(title) ? scale / KNOT_M_PER_S : scale;
}

/** NaN for none. Text that is no number is infinite, so that it is counted with the absurd levels. */
export const levelIn: (cell: string) => number = remembering((cell) => {
  if (/^(?:|null|none|nan|n\/?a|-)$/i.test(cell)) return Number.NaN;
  const levelDb = decimal(cell.replace(/ ?dB\w*$/i, ''));
  return Number.isNaN(levelDb) ? Number.POSITIVE_INFINITY : levelDb;
});
