import type { SkipReason } from '../log.ts';
import { type Decoded, decodePayload, degreesOf, LAYOUTS, speedKnOf, statusOf } from './message.ts';
import { checkedEnd, parseFragment } from './sentence.ts';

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
export function messageOfRecord(record: JsonRecord): Decoded | SkipReason {
  if (Array.isArray(record.nmea) && record.nmea.length > 0) return fromSentences(record.nmea);
  const type = numberOf(record.type);
  if (Number.isNaN(type) || record.mmsi === undefined) return 'notAis';
  const layout = LAYOUTS[type];
  if (layout === undefined) return 'otherMessage';
  const longRange = type === 27;
  const raw = record.scaled === false;
  const degrees = (value: unknown): number => (raw ? degreesOf(numberOf(value), longRange) : numberOf(value));
  const repeat = numberOf(record.repeat);
  const speed = numberOf(record.speed);
  return {
    mmsi: numberOf(record.mmsi),
    sender: layout.sender,
    repeated: repeat > 0 && !(longRange && repeat === 3),
    lat: degrees(record.lat),
    lon: degrees(record.lon),
    speedKn: raw || longRange ? speedKnOf(speed, longRange) : speed,
    status: statusOf(numberOf(record.status)),
    name: textOf(record.shipname ?? record.name),
  };
}

/** When it was heard, in UTC. In messages 4 and 11 `timestamp` is the sender's clock, not the receiver's. */
export function stampOfRecord(record: JsonRecord): string {
  const own = [4, 11].includes(numberOf(record.type)) ? undefined : record.timestamp;
  return textOf(record.rxuxtime ?? record.toa ?? record.rxtime ?? record.time ?? own);
}

export function receiverOfRecord(record: JsonRecord): string {
  return textOf(record.station_id ?? record.stationid);
}
