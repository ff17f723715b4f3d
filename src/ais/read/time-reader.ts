import { DAY_MS } from '../../core/numbers.ts';
import { quoted, type Text } from '../../core/text.ts';
import type { Warning } from '../../core/warnings.ts';
import { errorAt, lineLocation } from '../../formats/read/location.ts';
import { DATE_ORDERS, type DateOrder, findTimeStamp, type TimeStamp } from './time-stamp.ts';
import type { ToUtc } from './time-zone.ts';

export interface TimeReaderOptions {
  /** For stamps that name no zone. */
  readonly toUtc: ToUtc | undefined;
  readonly dateOrder: DateOrder | undefined;
  /** How many reports the log holds so far. */
  readonly reportCount: () => number;
}

/** The reports from `first` on, whose times move by `shiftsMs[order]` once the order of the date is known. */
interface AmbiguousRun {
  readonly first: number;
  readonly shiftsMs: readonly number[];
}

const NO_SHIFTS = [0, 0, 0];
/** A time of day this far behind the one before belongs to the next day. */
const ROLLOVER_MS = DAY_MS / 2;

/** Turns one file's time stamps into times. A date such as 01/02/2024 waits for a later one to settle its order. */
export class TimeReader {
  /** The line in hand, for messages. */
  line: number = 0;
  /** What the file's format prescribes, if its dates leave it open. */
  usualOrder: DateOrder | undefined;
  private readonly fileName: string;
  private readonly options: TimeReaderOptions;
  private orders: number[];
  private readonly ambiguousRuns: AmbiguousRun[] = [];
  private firstAmbiguous: { place: Text; text: string } | undefined;
  private lastText = '';
  private lastMs = Number.NaN;
  private lastUndatedMs = Number.NaN;
  private assumedUtc = false;

  constructor(fileName: string, options: TimeReaderOptions) {
    this.fileName = fileName;
    this.options = options;
    this.orders = options.dateOrder === undefined ? [0, 1, 2] : [DATE_ORDERS.indexOf(options.dateOrder)];
  }

  /** NaN if the text holds no time. `offsetMs` is the zone that the format or a header gives. */
  read(text: string, offsetMs: number = Number.NaN): number {
    if (text === this.lastText) return this.lastMs;
    const stamp = findTimeStamp(text);
    this.lastText = text;
    this.lastMs = stamp === undefined ? Number.NaN : this.timeOf(stamp, offsetMs, text);
    return this.lastMs;
  }

  /** Settles the order of the dates, and corrects the times that were read in another. */
  finish(timesMs: (index: number, shiftMs: number) => void): Warning[] {
    const usual = this.orders.find((order) => DATE_ORDERS[order] === this.usualOrder);
    const orders = usual === undefined ? this.orders : [usual];
    const open = this.ambiguousRuns.some(({ shiftsMs }) =>
      orders.some((order) => shiftsMs[order] !== shiftsMs[orders[0]]),
    );
    if (open && this.firstAmbiguous !== undefined) {
      const { place, text } = this.firstAmbiguous;
      const choices = orders.map((order) => DATE_ORDERS[order]);
      throw errorAt(place, 'ambiguous-date', {
        en: `The date in ${quoted(text).en} can be read in more than one way, and no other date in the file settles it. Say in which order day, month and year stand (--date-order ${choices.join(' or ')}).`,
        ja: `${quoted(text).ja}の日付は複数の読み方ができ、ファイル内の他の日付からも決められません。年月日の並び順を指定してください（--date-order ${choices.join(' または ')}）。`,
      });
    }
    this.ambiguousRuns.forEach(({ first, shiftsMs }, run) => {
      const end = this.ambiguousRuns[run + 1]?.first ?? this.options.reportCount();
      for (let index = first; index < end; index++) timesMs(index, shiftsMs[orders[0]]);
    });
    return this.warnings();
  }

  private warnings(): Warning[] {
    const name = this.fileName;
    if (!Number.isNaN(this.lastUndatedMs)) {
      const text = {
        en: `${name} gives times of day without dates. They are counted from 1 January 1970, so do not combine it with other files.`,
        ja: `${name} の時刻には日付がありません。1970 年 1 月 1 日から数えるため、他のファイルと一緒には使わないでください。`,
      };
      return [{ code: 'no-dates', text }];
    }
    const text = {
      en: 'Time stamps that name no time zone were read as UTC. If they are local times, give the zone (--time-zone); the fit does not depend on it unless the log mixes zones.',
      ja: 'タイムゾーンのない時刻は UTC として読みました。現地時刻であればタイムゾーンを指定してください（--time-zone）。複数のゾーンが混在しない限り、推定結果には影響しません。',
    };
    return this.assumedUtc ? [{ code: 'time-zone-assumed', text }] : [];
  }

  private timeOf(stamp: TimeStamp, usualOffsetMs: number, text: string): number {
    const { daysMs, timeOfDayMs } = stamp;
    if (Number.isNaN(timeOfDayMs)) return Number.NaN;
    if (daysMs.length === 0) return this.undated(timeOfDayMs);
    const offsetMs = Number.isNaN(stamp.offsetMs) ? usualOffsetMs : stamp.offsetMs;
    const on = (startMs: number): number => this.utc(startMs + timeOfDayMs, offsetMs);
    const orders = daysMs.length === 1 ? [0] : this.orders.filter((order) => !Number.isNaN(daysMs[order]));
    if (orders.length === 0) return Number.NaN;
    if (daysMs.length > 1) this.orders = orders;
    const timeMs = on(daysMs[orders[0]]);
    const shiftsMs = orders.length === 1 ? NO_SHIFTS : daysMs.map((startMs) => on(startMs) - timeMs);
    const before = this.ambiguousRuns.at(-1)?.shiftsMs ?? NO_SHIFTS;
    if (shiftsMs.some((shiftMs, order) => !Object.is(shiftMs, before[order]))) {
      const first = this.options.reportCount();
      if (this.ambiguousRuns.at(-1)?.first === first) this.ambiguousRuns.pop();
      this.ambiguousRuns.push({ first, shiftsMs });
      this.firstAmbiguous ??= { place: lineLocation(this.fileName, this.line), text: text.trim() };
    }
    return timeMs;
  }

  private utc(wallMs: number, offsetMs: number): number {
    if (Number.isNaN(wallMs)) return wallMs;
    if (!Number.isNaN(offsetMs)) return wallMs - offsetMs;
    if (this.options.toUtc !== undefined) return this.options.toUtc(wallMs);
    this.assumedUtc = true;
    return wallMs;
  }

  private undated(timeOfDayMs: number): number {
    const days = Math.ceil((this.lastUndatedMs - ROLLOVER_MS - timeOfDayMs) / DAY_MS) || 0;
    this.lastUndatedMs = days * DAY_MS + timeOfDayMs;
    return this.lastUndatedMs;
  }
}
