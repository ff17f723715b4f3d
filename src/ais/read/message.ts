import { NO_SPEED, SENDER, STATUS, UNITS_PER_DEGREE } from '../log.ts';

// No library decodes here: a long log needs only eight fields of each message, and every bad line counted by its fault.

/** What we use of one AIS message, whatever form the log has it in. */
export interface Message {
  mmsi: number;
  /** A `SENDER` code, or `NAME_ONLY`. */
  sender: number;
  repeated: boolean;
  lat: number;
  lon: number;
  /** NaN when it is not available. */
  speedKn: number;
  status: number;
  name: string;
}

export const NAME_ONLY = -1;
export type Decoded = Message | 'otherMessage' | 'malformed';

interface Layout {
  readonly sender: number;
  /** A message that ends before this bit lacks something that we read. */
  readonly leastBits: number;
  /** The first bit of each field. The latitude follows the longitude. */
  readonly lon?: number;
  readonly speed?: number;
  readonly status?: number;
  readonly name?: number;
}

const CLASS_A: Layout = { sender: SENDER.classA, leastBits: 163, lon: 61, speed: 50, status: 38 };

/** By message number: ITU-R M.1371, Annex 8. */
export const LAYOUTS: Readonly<Record<number, Layout | undefined>> = {
  1: CLASS_A,
  2: CLASS_A,
  3: CLASS_A,
  4: { sender: SENDER.base, leastBits: 163, lon: 79 },
  5: { sender: NAME_ONLY, leastBits: 420, name: 112 },
  18: { sender: SENDER.classB, leastBits: 163, lon: 57, speed: 46 },
  19: { sender: SENDER.classB, leastBits: 307, lon: 57, speed: 46, name: 143 },
  21: { sender: SENDER.aid, leastBits: 272, lon: 164, name: 43 },
  24: { sender: NAME_ONLY, leastBits: 160, name: 40 },
  27: { sender: SENDER.longRange, leastBits: 96, lon: 44, speed: 79, status: 40 },
};

/** In message 18: set by Class B CS, and clear for Class B SO. */
const CARRIER_SENSE_BIT = 141;
const NAME_CHARACTERS = 20;
const LONG_RANGE_NO_SPEED = 63;

/** The message in hand, six bits a byte: room for nine full sentences. */
const sextets = new Uint8Array(1024);

/** Fails on a character that is not in the six-bit alphabet. */
function unpack(payload: string): boolean {
  if (payload.length > sextets.length) return false;
  for (let index = 0; index < payload.length; index++) {
    const code = payload.charCodeAt(index);
    if (code < 48 || code > 119 || (code > 87 && code < 96)) return false;
    sextets[index] = code < 96 ? code - 48 : code - 56;
  }
  return true;
}

/** A field of up to 30 bits. */
function unsigned(firstBit: number, bits: number): number {
  let index = (firstBit / 6) | 0;
  let bitsRead = 6 - (firstBit % 6);
  let value = sextets[index] & ((1 << bitsRead) - 1);
  for (; bitsRead + 6 <= bits; bitsRead += 6) value = (value << 6) | sextets[++index];
  if (bitsRead >= bits) return value >> (bitsRead - bits);
  return (value << (bits - bitsRead)) | (sextets[index + 1] >> (6 - bits + bitsRead));
}

function signed(firstBit: number, bits: number): number {
  return (unsigned(firstBit, bits) << (32 - bits)) >> (32 - bits);
}

/** Six-bit text, which ends at the first "@". */
function text(firstBit: number, characters: number): string {
  const codes: number[] = [];
  while (codes.length < characters) {
    const code = unsigned(firstBit + 6 * codes.length, 6);
    if (code === 0) break;
    codes.push(code < 32 ? code + 64 : code);
  }
  return String.fromCharCode(...codes);
}

/** Navigational statuses 1 and 5 are "at anchor" and "moored". */
export function statusOf(code: number): number {
  if (Number.isNaN(code)) return STATUS.unknown;
  return code === 1 || code === 5 ? STATUS.moored : STATUS.underWay;
}

/** The speed field of a message, which is in knots in message 27 and in tenths elsewhere. */
export function speedKnOf(field: number, longRange: boolean): number {
  if (field === (longRange ? LONG_RANGE_NO_SPEED : NO_SPEED)) return Number.NaN;
  return longRange ? field : field / 10;
}

/** Message 27 gives positions in tenths of a minute. */
export function degreesOf(field: number, longRange: boolean): number {
  return field / (longRange ? 600 : UNITS_PER_DEGREE);
}

function nameOf(type: number, firstBit: number, bits: number): string {
  const name = text(firstBit, NAME_CHARACTERS);
  // An aid to navigation continues a long name at the end of the message.
  const continued = type === 21 && name.length === NAME_CHARACTERS;
  return continued ? name + text(272, Math.min(14, Math.floor((bits - 272) / 6))) : name;
}

export function decodePayload(payload: string, fillBits: number): Decoded {
  const bits = payload.length * 6 - fillBits;
  if (bits < 40 || !unpack(payload)) return 'malformed';
  const type = sextets[0];
  const layout = LAYOUTS[type];
  // The second part of message 24 holds no name.
  if (layout === undefined || (type === 24 && unsigned(38, 2) !== 0)) return 'otherMessage';
  if (bits < layout.leastBits) return 'malformed';

  const longRange = type === 27;
  const lonBits = longRange ? 18 : 28;
  const { lon, speed, status, name } = layout;
  return {
    mmsi: unsigned(8, 30),
    sender: type === 18 && unsigned(CARRIER_SENSE_BIT, 1) === 0 ? SENDER.classBSo : layout.sender,
    // Message 27 is always sent with a repeat indicator of 3, which there means "do not repeat".
    repeated: unsigned(6, 2) !== 0 && !(longRange && unsigned(6, 2) === 3),
    lat: lon === undefined ? Number.NaN : degreesOf(signed(lon + lonBits, lonBits - 1), longRange),
    lon: lon === undefined ? Number.NaN : degreesOf(signed(lon, lonBits), longRange),
    speedKn: speed === undefined ? Number.NaN : speedKnOf(unsigned(speed, longRange ? 6 : 10), longRange),
    status: status === undefined ? STATUS.unknown : statusOf(unsigned(status, 4)),
    name: name === undefined ? '' : nameOf(type, name, bits),
  };
}
