import { fixedOffsetMs } from './time-zone.ts';

export const DATE_ORDERS = ['dmy', 'mdy', 'ymd'] as const;
export type DateOrder = (typeof DATE_ORDERS)[number];

/** A time stamp as it is written, before any choice of zone or of the order of day and month. */
export interface TimeStamp {
  /** The start of the day: one value, one for each of `DATE_ORDERS` (NaN where impossible), or none without a date. */
  readonly daysMs: readonly number[];
  readonly timeOfDayMs: number;
  /** NaN if it names no zone. */
  readonly offsetMs: number;
}

const MAX_STAMP_CHARACTERS = 300;
const MONTHS = ['jan', 'feb', 'mar', 'apr', 'may', 'jun', 'jul', 'aug', 'sep', 'oct', 'nov', 'dec'];
const MONTH = `(${MONTHS.join('|')})[a-z]*\\.?`;

const UNIX = /(?<![\w.])([12]\d{9})(?:(\d{3})(?:\d{3}){0,2}|[.,](\d{1,9})(?!\d))?(?![\w])/;
const COMPACT = /(?<!\d)(20\d\d)(\d\d)(\d\d)[T _-]?(\d\d):?(\d\d):?(\d\d)(?:\.(\d+)|(\d{3}))?(?!\d)(Z|[+-]\d\d:?\d\d)?/;
const YEAR_FIRST = /(?<!\d)(\d{4})[-/.年] ?(\d\d?)[-/.月] ?(\d\d?)(?!\d)/;
const NUMERIC = /(?<![\d.:])(\d\d?)([-/.])(\d\d?)\2(\d{4}|\d\d)(?!\d|\.\d)/;
const DAY_MONTH = new RegExp(
  `(?<![\\d:])(\\d\\d?)\\.?[-/ ]?${MONTH}[-/ ,]{0,2}(\\d{4}|\\d\\d)(?![\\d])(?!:\\d\\d(?: |$))`,
  'i',
);
const MONTH_DAY = new RegExp(`${MONTH} {1,2}(\\d\\d?)(?:,? (\\d{4})|(?= [\\d:]{8} (?:[A-Z]+ )?(\\d{4})))`, 'i');
const AFTER_CLOCK =
  /(?:[.,](\d{1,9})(?!\d))? ?(?:([ap])\.?m\b\.?)? ?(Z\b|JST|(?:UTC|GMT)?[+-]\d\d:?(?:\d\d)?(?![\d.])|UTC|GMT)?/;
const CLOCK = new RegExp(`(?<!\\d)(\\d\\d?)[:.時-](\\d\\d)(?:[:.分-](\\d\\d))?(?!\\d)秒?${AFTER_CLOCK.source}`, 'i');
/** With no date beside it, nothing less than this is surely a time. */
const LONE_CLOCK = new RegExp(`(?<![\\d:])(\\d\\d?):(\\d\\d):(\\d\\d)(?![\\d:])${AFTER_CLOCK.source}`, 'i');

/** NaN for a day that the calendar lacks. A year of two digits is in this century. */
export function dayMs(year: number, month: number, day: number): number {
  const fullYear = year < 100 ? 2000 + year : year;
  const startMs = Date.UTC(fullYear, month - 1, day);
  const real = month >= 1 && month <= 12 && day >= 1 && (day <= 28 || startMs < Date.UTC(fullYear, month, 1));
  return real && fullYear >= 1970 && fullYear < 2200 ? startMs : Number.NaN;
}

export function timeOfDayMs(hours: number, minutes: number, seconds: number): number {
  const real = hours >= 0 && hours < 24 && minutes >= 0 && minutes < 60 && seconds >= 0 && seconds < 61;
  return real ? Math.round(((hours * 60 + minutes) * 60 + seconds) * 1000) : Number.NaN;
}

const fraction = (digits: string | undefined): number => (digits === undefined ? 0 : Number(`0.${digits}`));
const monthNumber = (name: string): number => MONTHS.indexOf(name.toLowerCase()) + 1;

function findDate(text: string): { daysMs: number[]; match: RegExpExecArray } | undefined {
  let match = YEAR_FIRST.exec(text);
  if (match) return { match, daysMs: [dayMs(+match[1], +match[2], +match[3])] };
  match = NUMERIC.exec(text);
  if (match) {
    const [first, second, third] = [+match[1], +match[3], +match[4]];
    const dayFirstMs = dayMs(third, second, first);
    // No country writes the month first with dots.
    const monthFirstMs = match[2] === '.' ? Number.NaN : dayMs(third, first, second);
    return { match, daysMs: [dayFirstMs, monthFirstMs, third < 100 ? dayMs(first, second, third) : Number.NaN] };
  }
  match = MONTH_DAY.exec(text);
  if (match) return { match, daysMs: [dayMs(+(match[3] ?? match[4]), monthNumber(match[1]), +match[2])] };
  match = DAY_MONTH.exec(text);
  return match ? { match, daysMs: [dayMs(+match[3], monthNumber(match[2]), +match[1])] } : undefined;
}

function withClock(daysMs: number[], clock: RegExpExecArray | null): TimeStamp | undefined {
  if (clock === null) return undefined;
  const [, hours, minutes, seconds = '0', digits, half, zone] = clock;
  const hours24 = half === undefined ? +hours : (+hours % 12) + (half.toLowerCase() === 'p' ? 12 : 0);
  return {
    daysMs,
    timeOfDayMs: timeOfDayMs(hours24, +minutes, +seconds + fraction(digits)),
    offsetMs: zone === undefined ? Number.NaN : fixedOffsetMs(zone),
  };
}

/** The time stamp in a cell, or in the text beside a sentence, which may hold other things too. */
export function findTimeStamp(text: string): TimeStamp | undefined {
  if (text.length > MAX_STAMP_CHARACTERS) return undefined;
  const compact = COMPACT.exec(text);
  if (compact) {
    const [, year, month, day, hours, minutes, seconds, digits, milliseconds, zone = ''] = compact;
    return {
      daysMs: [dayMs(+year, +month, +day)],
      timeOfDayMs: timeOfDayMs(+hours, +minutes, +seconds + fraction(digits ?? milliseconds)),
      offsetMs: fixedOffsetMs(zone),
    };
  }
  const unix = UNIX.exec(text);
  if (unix)
    return { daysMs: [0], timeOfDayMs: Math.round((+unix[1] + fraction(unix[2] ?? unix[3])) * 1000), offsetMs: 0 };
  const date = findDate(text);
  if (date === undefined) return withClock([], LONE_CLOCK.exec(text));
  const { index, 0: written } = date.match;
  return withClock(
    date.daysMs,
    CLOCK.exec(text.slice(index + written.length)) ?? LONE_CLOCK.exec(text.slice(0, index)),
  );
}
