import { inputError } from '../../core/errors.ts';
import { KNOT_M_PER_S } from '../../core/numbers.ts';
import { quoted } from '../../core/text.ts';
import { longitudeNear, type Position, RADIANS_PER_DEGREE } from '../../geo/position.ts';
import { type AisLog, NO_SPEED, namedReceivers, type Reports, SENDER, UNITS_PER_DEGREE } from '../log.ts';

export interface Report extends Position {
  /** NaN where the log gives no time. */
  readonly timeMs: number;
  /** As it was sent, or else as the positions around it show; NaN for a lone report without one. */
  speedKn: number;
  readonly status: number;
  /** NaN where the log gives none. */
  readonly levelDb: number;
}

/** All that was heard of one sender. */
export interface Track {
  readonly mmsi: number;
  /** The `SENDER` code that most of its reports have. */
  readonly sender: number;
  /** The reports that keep to a schedule and have a time: in order, and each once however often it was logged. */
  readonly timed: readonly Report[];
  /** Those without a time, and long-range reports, which are sent on other channels. */
  readonly others: readonly Report[];
}

/** A log's tracks. Each is made when it is asked for, since a long log would not fit in memory as objects. */
export interface Tracks {
  readonly mmsis: readonly number[];
  /** Of the reports that have one, in order. */
  timesMs(): Float64Array;
  track(mmsi: number): Track;
}

const METRES_PER_DEGREE = 111_195;
/** No ship reports more often than every two seconds. */
const SAME_REPORT_MS = 900;

/** On a sphere's tangent plane: good to a percent between one ship's reports, and far quicker than a geodesic. */
export function roughDistanceM(from: Position, to: Position): number {
  const eastDeg =
    (longitudeNear(to.lon, from.lon) - from.lon) * Math.cos(((from.lat + to.lat) / 2) * RADIANS_PER_DEGREE);
  return Math.sqrt(eastDeg ** 2 + (to.lat - from.lat) ** 2) * METRES_PER_DEGREE;
}

/** The position a share of the way along the line between two, the short way round. */
export function positionBetween(from: Position, to: Position, share: number): Position {
  return {
    lat: from.lat + (to.lat - from.lat) * share,
    lon: from.lon + (longitudeNear(to.lon, from.lon) - from.lon) * share,
  };
}

function chosenReceivers({ receivers }: AisLog, names: readonly string[] | undefined): boolean[] {
  const absent = names?.find((name) => !receivers.some((receiver) => receiver.name === name));
  if (absent === undefined) return receivers.map(({ name }) => names?.includes(name) ?? true);
  const named = namedReceivers(receivers);
  const list = named.slice(0, 10).map(({ name }) => quoted(name));
  throw inputError('no-such-receiver', {
    en: `The log has no positions from a receiver called ${quoted(absent).en}. ${list.length === 0 ? 'It names no receivers, so choose none.' : `Choose among those that it names, such as ${list.map(({ en }) => en).join(', ')}.`}`,
    ja: `ログに${quoted(absent).ja}という受信機の位置通報はありません。${list.length === 0 ? 'このログには受信機名がないため、指定は不要です。' : `${list.map(({ ja }) => ja).join('')}など、ログにある受信機から選んでください。`}`,
  });
}

function fillInSpeeds(timed: readonly Report[]): void {
  timed.forEach((report, index) => {
    if (!Number.isNaN(report.speedKn) || timed.length === 1) return;
    const apartMs = (other?: Report): number => Math.abs((other?.timeMs ?? Number.POSITIVE_INFINITY) - report.timeMs);
    const nearer = timed[apartMs(timed[index - 1]) < apartMs(timed[index + 1]) ? index - 1 : index + 1];
    report.speedKn = roughDistanceM(report, nearer) / (apartMs(nearer) / 1000) / KNOT_M_PER_S;
  });
}

function trackOf(mmsi: number, reports: Reports, indexes: Uint32Array): Track {
  const [logged, others]: Report[][] = [[], []];
  const votes = Object.values(SENDER).map(() => 0);
  for (let at = 0; at < indexes.length; at++) {
    const index = indexes[at];
    const sender = reports.sender[index];
    const tenthsKn = reports.speedTenthsKn[index];
    const report = {
      lat: reports.latUnits[index] / UNITS_PER_DEGREE,
      lon: reports.lonUnits[index] / UNITS_PER_DEGREE,
      timeMs: reports.timeMs[index],
      speedKn: tenthsKn === NO_SPEED ? Number.NaN : tenthsKn / 10,
      status: reports.status[index],
      levelDb: reports.levelDb[index],
    };
    (sender === SENDER.longRange || Number.isNaN(report.timeMs) ? others : logged).push(report);
    if (sender !== SENDER.longRange) votes[sender]++;
  }
  const timed: Report[] = [];
  const isInOrder = logged.every((report, index) => index === 0 || logged[index - 1].timeMs <= report.timeMs);
  for (const report of isInOrder ? logged : logged.sort((a, b) => a.timeMs - b.timeMs)) {
    if (timed.length === 0 || report.timeMs - timed[timed.length - 1].timeMs > SAME_REPORT_MS) timed.push(report);
  }
  fillInSpeeds(timed);
  return { mmsi, sender: votes.indexOf(Math.max(...votes)), timed, others };
}

/** The tracks that the named receivers heard, or all of them. */
export function tracksOf(log: AisLog, receivers?: readonly string[]): Tracks {
  const { reports } = log;
  const chosen = chosenReceivers(log, receivers);
  const spans = new Map<number, { start: number; count: number }>();
  reports.mmsi.forEach((mmsi, index) => {
    if (!chosen[reports.receiver[index]]) return;
    const span = spans.get(mmsi);
    if (span === undefined) spans.set(mmsi, { start: 0, count: 1 });
    else span.count++;
  });
  let total = 0;
  for (const span of spans.values()) [span.start, span.count, total] = [total, 0, total + span.count];
  const order = new Uint32Array(total);
  reports.mmsi.forEach((mmsi, index) => {
    const span = chosen[reports.receiver[index]] ? spans.get(mmsi) : undefined;
    if (span !== undefined) order[span.start + span.count++] = index;
  });

  return {
    mmsis: [...spans.keys()].sort((a, b) => a - b),
    timesMs(): Float64Array {
      const timesMs = new Float64Array(total);
      let count = 0;
      reports.timeMs.forEach((timeMs, index) => {
        if (chosen[reports.receiver[index]] && !Number.isNaN(timeMs)) timesMs[count++] = timeMs;
      });
      return timesMs.subarray(0, count).sort();
    },
    track(mmsi: number): Track {
      const { start = 0, count = 0 } = spans.get(mmsi) ?? {};
      return trackOf(mmsi, reports, order.subarray(start, start + count));
    },
  };
}
