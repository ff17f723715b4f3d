import { MINUTE_MS } from '../../core/numbers.ts';
import type { Warning } from '../../core/warnings.ts';
import type { Position } from '../../geo/position.ts';
import { isoTime, isShip } from '../log.ts';
import type { Period } from './outages.ts';
import { roughDistanceM, type Track } from './tracks.ts';

const HOUR_MS = 60 * MINUTE_MS;
/** Past the horizon of all but the highest stations. */
const FAR_M = 80_000;
/** A far sender is heard in an hour if this many of its reports are. */
const LEAST_REPORTS = { ship: 3, fixed: 10 } as const;
const LEAST_FAR_SHIPS = 3;
const LEAST_HOURS = 3;

const median = (values: readonly number[]): number => Float64Array.from(values).sort()[values.length >> 1];

function addTo<Item>(lists: Map<number, Item[]>, key: number, item: Item): void {
  const list = lists.get(key);
  if (list === undefined) lists.set(key, [item]);
  else list.push(item);
}

/** Finds the hours in which a duct carried far senders that are not usually heard. They say nothing of a usual day. */
export class DuctingDetector {
  private readonly station: Position;
  /** By hour, the range of each ship that was heard well. */
  private readonly shipRangesM = new Map<number, number[]>();
  /** The hours in which each far base station or aid was heard. */
  private readonly fixedHours: number[][] = [];

  constructor(station: Position) {
    this.station = station;
  }

  add({ sender, timed }: Track): void {
    const hours: number[] = [];
    for (let first = 0, end = 1; end <= timed.length; end++) {
      const hour = Math.floor(timed[first].timeMs / HOUR_MS);
      if (timed[end]?.timeMs < (hour + 1) * HOUR_MS) continue;
      const rangeM = roughDistanceM(this.station, timed[(first + end) >> 1]);
      if (isShip(sender) && end - first >= LEAST_REPORTS.ship) addTo(this.shipRangesM, hour, rangeM);
      if (!isShip(sender) && end - first >= LEAST_REPORTS.fixed && rangeM > FAR_M) hours.push(hour);
      first = end;
    }
    if (hours.length > 0) this.fixedHours.push(hours);
  }

  result(): Period[] {
    const logHours = this.shipRangesM.size;
    if (logHours < LEAST_HOURS) return [];
    const usualReachM = median(
      [...this.shipRangesM.values()].map((rangesM) => rangesM.reduce((a, b) => Math.max(a, b))),
    );
    const isFar = (rangeM: number): boolean => rangeM > Math.max(FAR_M, 2 * usualReachM);
    const hours = new Set([
      ...this.fixedHours.filter(({ length }) => length <= logHours / 2).flat(),
      ...[...this.shipRangesM].flatMap(([hour, rangesM]) =>
        rangesM.filter(isFar).length >= LEAST_FAR_SHIPS ? hour : [],
      ),
    ]);
    // What holds for most of the log is its usual state.
    if (hours.size > logHours / 2) return [];
    const periods: Period[] = [];
    for (const hour of [...hours].sort((a, b) => a - b)) {
      const fromMs = hours.has(hour - 1) ? (periods.pop() as Period).fromMs : hour * HOUR_MS;
      periods.push({ fromMs, toMs: (hour + 1) * HOUR_MS });
    }
    return periods;
  }
}

export function ductingWarning(periods: readonly Period[]): Warning[] {
  if (periods.length === 0) return [];
  const hours = periods.reduce((sum, { fromMs, toMs }) => sum + toMs - fromMs, 0) / HOUR_MS;
  const start = isoTime(periods[0].fromMs);
  const text = {
    en: `For ${hours} h, first from ${start}, far stations were heard that usually are not: a duct carried them. Those hours are left out of the rates and the calibration.`,
    ja: `${start} 以降の計 ${hours} 時間、普段は届かない遠方の局を受信しています（ダクト伝搬）。この時間は受信率と補正から除いています。`,
  };
  return [{ code: 'ducting', text }];
}

const BLOCK_MS = 5 * MINUTE_MS;
const LEAST_BLOCK_LEVELS = 3;
/** The tide moves one path by as much, but not all paths together. */
const STEP_DB = 6;

/** Base stations and aids do not move, so when their levels change together, the receiver's gain has. */
export class GainStepDetector {
  /** By block of time, how far each sender's level was from its usual one. */
  private readonly departuresDb = new Map<number, number[]>();

  add({ sender, timed }: Track): void {
    if (isShip(sender)) return;
    const blocks = new Map<number, number[]>();
    for (const { timeMs, levelDb } of timed)
      if (!Number.isNaN(levelDb)) addTo(blocks, Math.floor(timeMs / BLOCK_MS), levelDb);
    const levelsDb = [...blocks]
      .filter(([, { length }]) => length >= LEAST_BLOCK_LEVELS)
      .map(([block, all]) => [block, median(all)]);
    const usualDb = median(levelsDb.map(([, levelDb]) => levelDb));
    if (levelsDb.length > 1)
      for (const [block, levelDb] of levelsDb) addTo(this.departuresDb, block, levelDb - usualDb);
  }

  warnings(): Warning[] {
    const blocks = [...this.departuresDb].sort(([a], [b]) => a - b).map(([block, all]) => [block, median(all)]);
    const step = blocks.findIndex(([, levelDb], index) => Math.abs(levelDb - blocks[index - 1]?.[1]) >= STEP_DB);
    if (step < 0) return [];
    const [time, sizeDb] = [
      isoTime(blocks[step][0] * BLOCK_MS),
      Math.round(Math.abs(blocks[step][1] - blocks[step - 1][1])),
    ];
    const text = {
      en: `The levels of base stations and aids step by ${sizeDb} dB at about ${time}, so the receiver's gain seems to change. Switch automatic gain off and log again, or calibrate without the levels (--ignore-levels).`,
      ja: `${time} ごろ、基地局や航路標識の受信レベルが ${sizeDb} dB 変化しており、受信機の利得が変わっているようです。自動利得制御を切ってログを取り直すか、受信レベルを使わずに補正してください（--ignore-levels）。`,
    };
    return [{ code: 'gain-steps', text }];
  }
}
