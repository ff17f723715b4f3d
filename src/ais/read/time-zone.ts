import { inputError } from '../../core/errors.ts';
import { MINUTE_MS } from '../../core/numbers.ts';
import { quoted } from '../../core/text.ts';

/** From a wall clock's reading, counted as if it were UTC, to the true time. */
export type ToUtc = (wallMs: number) => number;

const QUARTER_HOUR_MS = 15 * MINUTE_MS;

/** How far ahead of UTC `Z`, `UTC`, `JST`, `+09:00`, `UTC+9` and the like are; NaN for anything else. */
export function fixedOffsetMs(zone: string): number {
  if (/^(?:Z|UTC|GMT)$/i.test(zone)) return 0;
  if (/^JST$/i.test(zone)) return 540 * MINUTE_MS;
  const [, sign, hours, minutes = '0'] = /^(?:UTC|GMT)?([+-])(\d\d?):?([0-5]\d)?$/i.exec(zone) ?? [];
  const offsetMs = (Number(hours) * 60 + Number(minutes)) * MINUTE_MS;
  return Number(hours) <= 14 ? (sign === '-' ? -offsetMs : offsetMs) : Number.NaN;
}

function namedZone(timeZone: string): Intl.DateTimeFormat {
  try {
    return new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName: 'longOffset' });
  } catch {
    throw inputError('bad-time-zone', {
      en: `${quoted(timeZone).en} is not a time zone. Give a name such as Asia/Tokyo or UTC, or an offset such as +09:00.`,
      ja: `${quoted(timeZone).ja}はタイムゾーンとして読み取れません。Asia/Tokyo や UTC のような名前か、+09:00 のような時差で指定してください。`,
    });
  }
}

export function zoneToUtc(timeZone: string): ToUtc {
  const fixedMs = fixedOffsetMs(timeZone.trim());
  if (!Number.isNaN(fixedMs)) return (wallMs) => wallMs - fixedMs;
  const format = namedZone(timeZone.trim());
  const offsetAt = (timeMs: number): number => fixedOffsetMs(format.format(timeMs).replace(/^.* /, ''));
  // Asking is slow, and clocks change only on a quarter of an hour.
  const offsets = new Map<number, number>();
  return (wallMs: number): number => {
    const quarter = Math.floor(wallMs / QUARTER_HOUR_MS);
    let offsetMs = offsets.get(quarter);
    if (offsetMs === undefined) {
      offsetMs = offsetAt(wallMs - (offsetAt(wallMs) || 0));
      offsets.set(quarter, offsetMs);
    }
    return wallMs - offsetMs;
  };
}
