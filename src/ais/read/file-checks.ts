import { KNOT_M_PER_S } from '../../core/numbers.ts';
import type { Warning } from '../../core/warnings.ts';
import { roughDistanceM } from '../compare/tracks.ts';
import { NO_SPEED, type Reports, UNITS_PER_DEGREE } from '../log.ts';

/** The reports of one file. Each check blanks the values that it finds false, in place. */
export interface FileReports {
  readonly name: string;
  readonly reports: Reports;
  /** Its speeds are in whatever unit its writer chose, not in AIS's own. */
  readonly hasConvertedSpeeds: boolean;
  /** The form of its stamps shows that they are rounded. */
  readonly hasRoundedTimes: boolean;
}

export interface LevelFaults {
  absurd: number;
  constant: number;
}

/** Enough to judge a file by. */
const MOST_CHECKED = 200_000;
const LEAST_CASES = 10;
const LEAST_MOVE_M = 10;
/** Of a ship's moves, the share that may take no time. */
const MANY_INSTANT = 0.15;
const SPEED_TOLERANCE = 1.4;

/** Each move of a ship from one of its reports to the next. */
function eachMove(reports: Reports, visit: (distanceM: number, seconds: number, tenthsKn: number) => void): void {
  const last = new Map<number, number>();
  const at = (index: number): { lat: number; lon: number } => ({
    lat: reports.latUnits[index] / UNITS_PER_DEGREE,
    lon: reports.lonUnits[index] / UNITS_PER_DEGREE,
  });
  for (let index = 0; index < Math.min(reports.mmsi.length, MOST_CHECKED); index++) {
    const before = last.get(reports.mmsi[index]);
    last.set(reports.mmsi[index], index);
    if (before === undefined || reports.receiver[before] !== reports.receiver[index]) continue;
    const distanceM = roughDistanceM(at(before), at(index));
    const seconds = Math.abs(reports.timeMs[index] - reports.timeMs[before]) / 1000;
    if (distanceM >= LEAST_MOVE_M && seconds >= 0) visit(distanceM, seconds, reports.speedTenthsKn[index]);
  }
}

/** Times without their seconds would pass for a thinned log in which nothing was missed. */
export function checkTimes({ name, reports, hasRoundedTimes }: FileReports): Warning[] {
  let [moves, instant] = [0, 0];
  eachMove(reports, (_, seconds) => {
    moves++;
    if (seconds === 0) instant++;
  });
  if (!hasRoundedTimes && (instant < LEAST_CASES || instant < MANY_INSTANT * moves)) return [];
  reports.timeMs.fill(Number.NaN);
  const text = {
    en: `The times in ${name} have lost their seconds, so missed reports cannot be counted from it. A spreadsheet does this when it saves: use the original file, or format the column as yyyy-mm-dd hh:mm:ss first.`,
    ja: `${name} の時刻は秒が失われているため、受信できなかった通報を数えられません。表計算ソフトで保存すると起こります。元のファイルを使うか、列の書式を yyyy-mm-dd hh:mm:ss にしてから保存してください。`,
  };
  return [{ code: 'seconds-lost', text }];
}

/** A speed in another unit would give a ship the wrong schedule. Without one, the positions give it. */
export function checkSpeeds({ name, reports, hasConvertedSpeeds }: FileReports): Warning[] {
  if (!hasConvertedSpeeds) return [];
  const ratios: number[] = [];
  eachMove(reports, (distanceM, seconds, tenthsKn) => {
    const sailedKn = distanceM / seconds / KNOT_M_PER_S;
    if (seconds >= 5 && seconds <= 400 && sailedKn > 3 && tenthsKn !== NO_SPEED) ratios.push(tenthsKn / 10 / sailedKn);
  });
  const ratio = Float64Array.from(ratios).sort()[ratios.length >> 1];
  if (ratios.length < LEAST_CASES || (ratio < SPEED_TOLERANCE && ratio > 1 / SPEED_TOLERANCE)) return [];
  reports.speedTenthsKn.fill(NO_SPEED);
  const times = Number(ratio.toPrecision(2));
  const text = {
    en: `The speeds in ${name} are ${times} times what its positions show in knots, so they were taken from the positions. Name the unit in the header, such as "speed (km/h)".`,
    ja: `${name} の速力は位置から求めたノット値の ${times} 倍のため、位置から求めた値を使いました。見出しに「speed (km/h)」のように単位を書いてください。`,
  };
  return [{ code: 'speed-unit', text }];
}

/** No receiver's scale reaches this, in any unit. */
const MOST_LEVEL_DB = 200;
const MOST_FROM_MEDIAN_DB = 100;
/** Real levels fill their range. What lies beyond a gap this wide is a code for "none", such as 0 or −128. */
const GAP_DB = 20;
/** Fewer levels have wide gaps by chance. */
const DENSE_LEVELS = 200;
const SPARSE_GAP_DB = 50;
/** This many equal levels in a row, from three senders or more, are no measurements. */
const CONSTANT_RUN = 30;
const CONSTANT_SENDERS = 3;

/** The whole decibels within which a file's levels are believed. */
function plausibleRangeDb(levelsDb: Float32Array): [number, number] {
  const counts = new Uint32Array(2 * MOST_LEVEL_DB + 1);
  for (const levelDb of levelsDb) if (Math.abs(levelDb) < MOST_LEVEL_DB) counts[Math.round(levelDb) + MOST_LEVEL_DB]++;
  const total = counts.reduce((sum, count) => sum + count, 0);
  let median = 0;
  for (let below = counts[0]; below < total / 2; below += counts[median]) median++;
  const gapDb = total >= DENSE_LEVELS ? GAP_DB : SPARSE_GAP_DB;
  const end = (step: 1 | -1): number => {
    let last = median;
    for (
      let bin = median;
      Math.abs(bin - last) <= gapDb && Math.abs(bin - median) <= MOST_FROM_MEDIAN_DB;
      bin += step
    ) {
      if (counts[bin] > 0) last = bin;
    }
    return last - MOST_LEVEL_DB;
  };
  return [end(-1), end(1)];
}

function blankConstantRuns({ levelDb, mmsi }: Reports): number {
  let [blanked, first, length, total] = [0, 0, 0, 0];
  const endRun = (end: number, isWholeFile: boolean): void => {
    if (length < (isWholeFile ? CONSTANT_SENDERS : CONSTANT_RUN)) return;
    if (!isWholeFile && new Set(mmsi.subarray(first, end)).size < CONSTANT_SENDERS) return;
    levelDb.fill(Number.NaN, first, end);
    blanked += length;
  };
  for (let index = 0; index < levelDb.length; index++) {
    if (Number.isNaN(levelDb[index])) continue;
    if (length === 0 || levelDb[index] !== levelDb[first]) {
      endRun(index, false);
      [first, length] = [index, 0];
    }
    length++;
    total++;
  }
  endRun(levelDb.length, length === total);
  return blanked;
}

export function checkLevels({ name, reports }: FileReports, faults: LevelFaults): Warning[] {
  const { levelDb } = reports;
  const blankWhere = (isAbsurd: (valueDb: number) => boolean): number => {
    let count = 0;
    for (let index = 0; index < levelDb.length; index++) {
      if (!isAbsurd(levelDb[index])) continue;
      levelDb[index] = Number.NaN;
      count++;
    }
    return count;
  };
  let absurd = blankWhere((valueDb) => Math.abs(valueDb) >= MOST_LEVEL_DB);
  const constant = blankConstantRuns(reports);
  const [leastDb, mostDb] = plausibleRangeDb(levelDb);
  absurd += blankWhere((valueDb) => valueDb < leastDb - 1 || valueDb > mostDb + 1);
  faults.absurd += absurd;
  faults.constant += constant;
  const absurdText = {
    en: `${absurd} of the levels in ${name} are absurd: no number, or far from all the others. They are left out, and their positions are used.`,
    ja: `${name} の受信レベルのうち ${absurd} 件は、数値でないか他の値から大きく外れているため除きました。位置は使っています。`,
  };
  const constantText = {
    en: `${constant} of the levels in ${name} never change from one report to the next, so they are no measurements and are left out. Check that the receiver measures levels.`,
    ja: `${name} の受信レベルのうち ${constant} 件は値がまったく変化せず、測定値ではないため除きました。受信機がレベルを測定しているか確認してください。`,
  };
  return [
    ...(absurd > 0 ? [{ code: 'absurd-levels', text: absurdText }] : []),
    ...(constant > 0 ? [{ code: 'constant-level', text: constantText }] : []),
  ];
}
