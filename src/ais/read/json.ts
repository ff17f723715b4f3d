import { KNOT_M_PER_S } from '../../core/numbers.ts';
import { POSITION_NAMES } from '../../formats/read/columns.ts';
import { type ReceiverFix, SENDER, type SkipReason } from '../log.ts';
import { decimal, FIELD_NAMES, knotsPerUnit, levelIn, mayBeTime, mmsiOf, senderOf, statusIn } from './fields.ts';
import { type Decoded, decodePayload, degreesOf, speedKnOf, statusOf } from './message.ts';
import { checkedEnd, parseFragment } from './sentence.ts';
import { findTimeStamp } from './time-stamp.ts';

export type JsonRecord = Readonly<Record<string, unknown>>;

export function parseRecord(text: string): JsonRecord | undefined {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

const textOf = (value: unknown): string => (typeof value === 'string' || typeof value === 'number' ? `${value}` : '');
const numberOf = (value: unknown): number => (typeof value === 'number' ? value : Number(textOf(value) || Number.NaN));

/** AIS-catcher passes on the sentences that it decoded; they say more than its fields always do. */
function fromSentences(sentences: readonly unknown[]): Decoded | SkipReason {
  let payload = '';
  for (const [index, value] of sentences.entries()) {
    const sentence = textOf(value);
    const start = Math.max(0, sentence.indexOf('!'));
    if (checkedEnd(sentence, start) < 0) return 'badChecksum';
    const fragment = parseFragment(sentence, start);
    if (fragment === undefined) return 'malformed';
    if (fragment.ownShip) return 'ownShip';
    if (fragment.part !== index + 1) break;
    payload += fragment.payload;
    if (fragment.part === fragment.parts) return decodePayload(payload, fragment.fillBits);
  }
  return 'incomplete';
}

/** A line of gpsd's or AIS-catcher's JSON. gpsd gives the fields as they were sent unless it says `scaled`. */
function gpsdMessage(record: JsonRecord): Decoded | SkipReason {
  if (Array.isArray(record.nmea) && record.nmea.length > 0) return fromSentences(record.nmea);
  const type = numberOf(record.type);
  if (Number.isNaN(type) || record.mmsi === undefined) return 'notAis';
  const sender = senderOf('', type, `${record.cs}`);
  if (sender === undefined) return 'otherMessage';
  const longRange = type === 27;
  const raw = record.scaled === false;
  const degrees = (value: unknown): number => (raw ? degreesOf(numberOf(value), longRange) : numberOf(value));
  const repeat = numberOf(record.repeat);
  const speed = numberOf(record.speed);
  return {
    mmsi: numberOf(record.mmsi),
    sender,
    repeated: repeat > 0 && !(longRange && repeat === 3),
    lat: degrees(record.lat),
    lon: degrees(record.lon),
    speedKn: raw || longRange ? speedKnOf(speed, longRange) : speed,
    status: statusOf(numberOf(record.status)),
    name: textOf(record.shipname ?? record.name),
  };
}

export interface RecordReading {
  readonly message: Decoded | SkipReason;
  /** When it was heard. */
  readonly stamp: string;
  readonly isUtc: boolean;
  readonly receiver: string;
  readonly levelDb: number;
  readonly hasConvertedSpeed: boolean;
}

function gpsdReading(record: JsonRecord): RecordReading {
  // In messages 4 and 11 `timestamp` is the sender's clock, not the receiver's.
  const own = [4, 11].includes(numberOf(record.type)) ? undefined : record.timestamp;
  return {
    message: gpsdMessage(record),
    stamp: textOf(record.rxuxtime ?? record.toa ?? record.rxtime ?? record.time ?? own),
    isUtc: true,
    receiver: textOf(record.station_id ?? record.stationid),
    levelDb: levelIn(textOf(record.signalpower ?? record.rssi)),
    hasConvertedSpeed: false,
  };
}

const NAMES = {
  ...FIELD_NAMES,
  message: [...FIELD_NAMES.message, 'type'],
  lat: POSITION_NAMES.lat,
  lon: POSITION_NAMES.lon,
};
type Key = keyof typeof NAMES;

/** What a field is for. Of two for one purpose, the lower rank wins. */
interface Purpose {
  readonly key: Key;
  readonly rank: number;
}

const MAX_DEPTH = 4;
const MAX_KNOWN_TITLES = 2000;
const LAST_MESSAGE_NUMBER = 27;
const purposes = new Map<string, Purpose | undefined>();

function purposeOf(title: string): Purpose | undefined {
  if (purposes.has(title)) return purposes.get(title);
  if (purposes.size === MAX_KNOWN_TITLES) purposes.clear();
  const name = title.toLowerCase().replace(/[^\p{L}\d]/gu, '');
  const key = (Object.keys(NAMES) as Key[]).find((each) => each !== 'date' && NAMES[each].includes(name));
  const asTime = mayBeTime(title) ? ({ key: 'time', rank: NAMES.time.length } as const) : undefined;
  const purpose = key === undefined ? asTime : { key, rank: NAMES[key].indexOf(name) };
  purposes.set(title, purpose);
  return purpose;
}

/** A "time stamp" may be only AIS's second, and a "type" a word or the kind of ship. */
function fits(key: Key, text: string): boolean {
  if (key === 'time') return text.length > 5 && findTimeStamp(text) !== undefined;
  return key === 'message' ? Number(text) >= 1 && Number(text) <= LAST_MESSAGE_NUMBER : text !== '';
}

type Found = Partial<Record<Key, { readonly title: string; readonly text: string; readonly rank: number }>>;

function findFields(record: JsonRecord, found: Found, depth: number): Found {
  if (record.type === 'Point' && Array.isArray(record.coordinates)) {
    return findFields({ lon: record.coordinates[0], lat: record.coordinates[1] }, found, MAX_DEPTH);
  }
  for (const title in record) {
    const value = record[title];
    if (typeof value === 'object') {
      if (value !== null && !Array.isArray(value) && depth < MAX_DEPTH)
        findFields(value as JsonRecord, found, depth + 1);
      continue;
    }
    const purpose = purposeOf(title);
    if (purpose === undefined || (found[purpose.key]?.rank ?? Number.POSITIVE_INFINITY) <= purpose.rank) continue;
    const text = `${value}`.trim();
    if (fits(purpose.key, text)) found[purpose.key] = { title, text, rank: purpose.rank };
  }
  return found;
}

/** Any record whose fields, however they are nested, name an MMSI and a position. */
function namedFieldsReading(record: JsonRecord): RecordReading {
  const found = findFields(record, {}, 0);
  const text = (key: Key): string => found[key]?.text ?? '';
  const sender = senderOf(text('class'), decimal(text('message')), text('carrierSense'));
  const message: Decoded =
    sender === undefined
      ? 'otherMessage'
      : {
          mmsi: mmsiOf(text('mmsi')),
          sender,
          repeated: sender !== SENDER.longRange && decimal(text('repeat')) > 0,
          lat: decimal(text('lat')),
          lon: decimal(text('lon')),
          speedKn: decimal(text('speed')) * knotsPerUnit(found.speed?.title ?? ''),
          status: statusIn(text('status')),
          name: text('name'),
        };
  return {
    message: found.mmsi === undefined ? 'notAis' : message,
    stamp: text('time'),
    isUtc: /utc|^rxtime$/i.test(found.time?.title ?? ''),
    receiver: text('receiver'),
    levelDb: levelIn(text('level')),
    hasConvertedSpeed: found.speed !== undefined,
  };
}

export function readRecord(record: JsonRecord): RecordReading {
  const isGpsd = record.class === 'AIS' || record.class === 'TPV' || 'scaled' in record || Array.isArray(record.nmea);
  return isGpsd ? gpsdReading(record) : namedFieldsReading(record);
}

/** gpsd's report of its own position, with the speed in metres a second. */
export function fixOfRecord({ class: kind, lat, lon, speed }: JsonRecord): ReceiverFix | undefined {
  return kind === 'TPV'
    ? { lat: numberOf(lat), lon: numberOf(lon), speedKn: numberOf(speed) / KNOT_M_PER_S }
    : undefined;
}
