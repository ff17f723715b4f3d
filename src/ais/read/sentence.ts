import { DAY_MS } from '../../core/numbers.ts';
import type { ReceiverFix } from '../log.ts';
import { dayMs, timeOfDayMs } from './time-stamp.ts';

/** One line's share of an AIS message (IEC 61162-1, VDM and VDO). */
export interface Fragment {
  readonly ownShip: boolean;
  readonly parts: number;
  readonly part: number;
  /** What the parts of one message have in common: talker, number of parts, sequence number and channel. */
  readonly label: string;
  readonly sequence: string;
  readonly payload: string;
  readonly fillBits: number;
}

/** What a tag block (NMEA 4.10) says of the sentence after it. */
export interface Tags {
  timeMs: number;
  receiver: string;
  /** Ties together the lines of one group, of which often only the first has the other tags. */
  group: string;
}

/** Some plotters add fields of their own after the fill bits. */
const FRAGMENT = /[!$](..VD([MO]),([1-9])),([1-9]),([^,*]{0,4}),([^,*]{0,2}),([^,*]*),([0-5]?)(?:,[^*]{0,40})?\*/y;
const GROUP_TAG = /^(?:g|\dG\d):/;
const STAR = 42;
const COMMA = 44;

/** NaN for any other character. */
function hexDigit(code: number): number {
  const letter = code | 32;
  if (code >= 48 && code <= 57) return code - 48;
  return letter >= 97 && letter <= 102 ? letter - 87 : Number.NaN;
}

/** Where the text after the checksum starts, or −1 if the characters after `start` do not sum to it. */
export function checkedEnd(line: string, start: number): number {
  for (let index = start + 1, sum = 0, end = line.length - 2; index < end; index++) {
    const code = line.charCodeAt(index);
    if (code !== STAR) sum ^= code;
    else
      return sum === 16 * hexDigit(line.charCodeAt(index + 1)) + hexDigit(line.charCodeAt(index + 2)) ? index + 3 : -1;
  }
  return -1;
}

/** The fields between two places of a line. A log with levels has millions, and `split` is a slow call into the runtime. */
export function fieldsOf(line: string, start: number, end: number): string[] {
  const fields: string[] = [];
  let first = start;
  for (let index = start; index < end; index++) {
    if (line.charCodeAt(index) !== COMMA) continue;
    fields.push(line.slice(first, index));
    first = index + 1;
  }
  fields.push(line.slice(first, end));
  return fields;
}

export function parseFragment(line: string, start: number): Fragment | undefined {
  FRAGMENT.lastIndex = start;
  const match = FRAGMENT.exec(line);
  if (match === null) return undefined;
  const [parts, part] = [+match[3], +match[4]];
  if (part > parts) return undefined;
  const label = parts === 1 ? '' : `${match[1]},${match[5]},${match[6]}`;
  return { ownShip: match[2] === 'O', parts, part, label, sequence: match[5], payload: match[7], fillBits: +match[8] };
}

/** The standard says seconds, but some equipment writes milliseconds. */
function tagTimeMs(value: string): number {
  const number = Number(value);
  const timeMs = Math.round(number < 1e11 ? number * 1000 : number);
  return timeMs > 0 && timeMs < 84_000 * DAY_MS ? timeMs : Number.NaN;
}

/** Adds the block between the backslashes at `start` and `end`. False if its checksum is wrong; it may have none. */
export function readTags(line: string, start: number, end: number, tags: Tags): boolean {
  const summed = line[end - 3] === '*';
  if (summed && checkedEnd(line, start) !== end) return false;
  const block = line.slice(start + 1, summed ? end - 3 : end);
  for (let first = 0, comma = 0; comma >= 0; first = comma + 1) {
    comma = block.indexOf(',', first);
    const tag = block.slice(first, comma < 0 ? block.length : comma);
    if (tag.startsWith('c:')) tags.timeMs = tagTimeMs(tag.slice(2));
    else if (tag.startsWith('s:')) tags.receiver = tag.slice(2);
    else if (GROUP_TAG.test(tag)) tags.group = tag.slice(Math.max(tag.indexOf(':'), tag.lastIndexOf('-')) + 1);
  }
  return true;
}

/** A Gatehouse `$PGHP,1` sentence: the time in UTC, and the receiver, of the message after it. */
export function gatehouseReception(fields: readonly string[]): { timeMs: number; receiver: string } {
  const [year, month, day, hours, minutes, seconds, milliseconds] = fields.slice(2, 9).map(Number);
  const [country = '', region = '', station = ''] = fields.slice(9, 12);
  return {
    timeMs: dayMs(year, month, day) + timeOfDayMs(hours, minutes, seconds + milliseconds / 1000),
    receiver: station || [country, region].filter((field) => field !== '').join('-'),
  };
}

/** The time in a satellite receiver's RMC or ZDA sentence; NaN for any other, and for RMC without a fix. */
export function satelliteTimeMs(fields: readonly string[]): number {
  const pairs = (text = ''): number[] => [text.slice(0, 2), text.slice(2, 4), text.slice(4)].map(Number.parseFloat);
  const clockMs = timeOfDayMs(...(pairs(fields[1]) as [number, number, number]));
  if (fields[0].endsWith('ZDA')) return dayMs(+fields[4], +fields[3], +fields[2]) + clockMs;
  const [day, month, year] = pairs(fields[9]);
  return fields[0].endsWith('RMC') && fields[2] === 'A' ? dayMs(year, month, day) + clockMs : Number.NaN;
}

/** The position in a satellite receiver's RMC, GGA or GLL sentence, if it has a fix. */
export function satelliteFix(fields: readonly string[]): ReceiverFix | undefined {
  const kind = fields[0].slice(2);
  const hasFix = { RMC: fields[2] === 'A', GGA: Number(fields[6]) > 0, GLL: fields[6] === 'A' }[kind];
  if (hasFix !== true) return undefined;
  const first = ['GLL', 'GGA', 'RMC'].indexOf(kind) + 1;
  const degrees = (at: number): number => {
    const value = Number.parseFloat(fields[at]);
    return (Math.floor(value / 100) + (value % 100) / 60) * (/[SW]/.test(fields[at + 1]) ? -1 : 1);
  };
  return { lat: degrees(first), lon: degrees(first + 2), speedKn: Number.parseFloat(kind === 'RMC' ? fields[7] : '') };
}
