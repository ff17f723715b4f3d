import type { Text } from '../core/text.ts';
import type { Warning } from '../core/warnings.ts';
import type { Position } from '../geo/position.ts';

/** Who sent a report. `classB` is CS, or either kind if the log does not say; `ship` is one of no stated class. */
export const SENDER = { classA: 0, classB: 1, ship: 2, longRange: 3, base: 4, aid: 5, classBSo: 6 } as const;

/** What a ship says of itself: only "at anchor or moored" changes how often it reports. */
export const STATUS = { unknown: 0, underWay: 1, moored: 2 } as const;

/** Positions are kept in the unit in which they are sent, a ten-thousandth of a minute. */
export const UNITS_PER_DEGREE = 600_000;
export const NO_SPEED = 1023;

/** Fading and strong ships carry many reports a little way into a shadow, but few this far past its threshold. */
export const DEEP_SHADOW_DB = 10;

/** Position reports that were heard directly, one column a field, in the order of the log. */
export interface Reports {
  readonly mmsi: Uint32Array;
  /** Since 1970 in UTC; NaN where the log gives no time. */
  readonly timeMs: Float64Array;
  readonly latUnits: Int32Array;
  readonly lonUnits: Int32Array;
  /** In tenths of a knot, or `NO_SPEED`. */
  readonly speedTenthsKn: Uint16Array;
  readonly sender: Uint8Array;
  readonly status: Uint8Array;
  /** An index into the log's `receivers`. */
  readonly receiver: Uint16Array;
  /** As received, in the log's own unit of decibels; NaN where it gives none. */
  readonly levelDb: Float32Array;
}

export const SKIP_REASONS = {
  blank: { en: 'Empty lines', ja: '空行' },
  notAis: { en: 'Headers, comments and other text', ja: '見出し・コメントなど AIS 以外の行' },
  otherSentence: { en: 'NMEA sentences other than AIS', ja: 'AIS 以外の NMEA センテンス' },
  otherMessage: {
    en: 'AIS messages that give no ship position or name',
    ja: '船の位置や名前を含まない AIS メッセージ',
  },
  ownShip: { en: 'Own-ship reports (VDO)', ja: '自船の通報（VDO）' },
  repeated: { en: 'Relayed by a repeater', ja: '中継された通報' },
  noPosition: { en: 'Position not available', ja: '位置情報なし' },
  badChecksum: { en: 'Wrong or missing checksum', ja: 'チェックサムの誤りまたは欠落' },
  incomplete: { en: 'Parts of a message whose rest is missing', ja: '残りが欠けた分割メッセージ' },
  malformed: { en: 'Damaged lines', ja: '壊れた行' },
  unpairedLevel: { en: 'Levels (VSI) without their message', ja: '対応するメッセージのない受信レベル（VSI）' },
} as const satisfies Record<string, Text>;

export type SkipReason = keyof typeof SKIP_REASONS;

export const USES = {
  positions: { en: 'Positions', ja: '位置通報' },
  names: { en: "Ships' names", ja: '船名' },
  times: { en: 'The time of other lines', ja: '他の行の時刻' },
  levels: { en: 'Levels (VSI)', ja: '受信レベル（VSI）' },
} as const satisfies Record<string, Text>;

export type Use = keyof typeof USES;

export interface Receiver {
  /** The log's own text, or empty for the reports that name no receiver. */
  readonly name: string;
  readonly reports: number;
}

/** Where the receiver's own GPS had it. */
export interface ReceiverFix extends Position {
  /** NaN if the log does not say. */
  readonly speedKn: number;
}

export interface AisLog {
  readonly reports: Reports;
  /** By MMSI. Anyone can send any name: escape it wherever it is shown or written. */
  readonly names: ReadonlyMap<number, string>;
  readonly receivers: readonly Receiver[];
  /** An even sample. */
  readonly receiverFixes: readonly ReceiverFix[];
  /** Levels that are no measurements, and so are not in `reports`. */
  readonly levelsLeftOut: Readonly<Record<'absurd' | 'constant' | 'unpaired', number>>;
  /** Each line is counted once, in `used` or in `skipped`. */
  readonly lines: number;
  readonly used: Readonly<Record<Use, number>>;
  readonly skipped: Readonly<Record<SkipReason, number>>;
  readonly warnings: readonly Warning[];
}

/** The receivers that have a name, the busiest first. */
export function namedReceivers(receivers: readonly Receiver[]): Receiver[] {
  return receivers.filter(({ name }) => name !== '').sort((a, b) => b.reports - a.reports);
}

export function isShip(sender: number): boolean {
  return sender !== SENDER.base && sender !== SENDER.aid;
}

/** An MMSI as it is written: nine digits, leading zeros included. */
export function mmsiText(mmsi: number): string {
  return String(mmsi).padStart(9, '0');
}

/** For all the files of one log together, but for the ratio. */
export const LOG_LIMITS = {
  unpackedBytes: 8e9,
  reports: 20_000_000,
  senders: 500_000,
  receivers: 10_000,
  /** Real logs pack to between a third and a twentieth; gzip can reach a thousandth. */
  packingRatio: 500,
} as const;

/** To the second; undefined where the log gives no time. */
export function isoTime(timeMs: number): string | undefined {
  return Number.isNaN(timeMs) ? undefined : new Date(timeMs).toISOString().replace(/\.\d+Z$/, 'Z');
}
