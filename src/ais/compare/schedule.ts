import { SENDER, STATUS } from '../log.ts';
import type { Report, Track } from './tracks.ts';

export const SHIP_CLASSES = ['A', 'B'] as const;
export type ShipClass = (typeof SHIP_CLASSES)[number];

/** The kinds of transponder, which differ in schedule and power. Both kinds of Class B are shown as one class. */
export type Transponder = 'A' | 'B-CS' | 'B-SO';

/** Against Class A's 12.5 W: 2 W and 5 W. */
export const WEAKER_DB: Readonly<Record<Transponder, number>> = { A: 0, 'B-CS': 8, 'B-SO': 4 };

export function classOf(transponder: Transponder): ShipClass {
  return transponder === 'A' ? 'A' : 'B';
}

/** The slowest of the schedules, for a ship that lies still. */
const RESTING_INTERVAL_MS = 180_000;
const CLASS_B_INTERVAL_MS = 30_000;
const INTERVAL_STEP_MS = 10_000;
/** Fewer intervals than this say nothing of a ship's own schedule. */
const LEAST_INTERVALS = 8;
const OFF_SCHEDULE_RATIO = 2.4;

/** How often a ship reports on a steady course: ITU-R M.1371, Annex 1, Tables 1 and 2. */
export function reportingIntervalMs(
  transponder: Transponder,
  { speedKn, status }: Pick<Report, 'speedKn' | 'status'>,
): number {
  if (transponder === 'B-SO' && speedKn > 14) return speedKn > 23 ? 5000 : 15_000;
  if (transponder !== 'A') return speedKn > 2 ? CLASS_B_INTERVAL_MS : RESTING_INTERVAL_MS;
  // A log without the status cannot tell a moored ship from one that has stopped: expect the fewer reports.
  if (speedKn <= 3 && status !== STATUS.underWay) return RESTING_INTERVAL_MS;
  if (speedKn > 23) return 2000;
  return speedKn > 14 ? 6000 : 10_000;
}

/** The interval to expect between two reports. Where their schedules differ it is the slower, so no miss is invented. */
export function intervalBetweenMs(transponder: Transponder, from: Report, to: Report): number {
  return Math.max(reportingIntervalMs(transponder, from), reportingIntervalMs(transponder, to));
}

/** The shortest interval that is common, to ten seconds. Lost reports only add longer ones. */
export function commonIntervalMs(intervalsMs: readonly number[]): number {
  const counts = new Map<number, number>();
  let most = 0;
  for (const intervalMs of intervalsMs) {
    const step = Math.round(intervalMs / INTERVAL_STEP_MS);
    const count = (counts.get(step) ?? 0) + 1;
    counts.set(step, count);
    most = Math.max(most, count);
  }
  const common = [...counts].filter(([, count]) => count >= most / 2).sort(([a], [b]) => a - b);
  return (common[0]?.[0] ?? Number.NaN) * INTERVAL_STEP_MS;
}

/** Few tables say which kind of Class B a ship has, but only SO reports more often as it goes faster. */
function reportsAsSo(timed: readonly Report[]): boolean {
  let [fast, frequent] = [0, 0];
  for (let index = 1; index < timed.length; index++) {
    if (!(Math.min(timed[index - 1].speedKn, timed[index].speedKn) > 14)) continue;
    fast++;
    if (timed[index].timeMs - timed[index - 1].timeMs < 0.6 * CLASS_B_INTERVAL_MS) frequent++;
  }
  return fast >= LEAST_INTERVALS && frequent > fast / 5;
}

/** As the log gives it, or else Class B for a ship that reports every 30 s under way. */
export function transponderOf({ sender, timed }: Track): Transponder {
  if (sender === SENDER.classBSo) return 'B-SO';
  if (sender === SENDER.classB) return reportsAsSo(timed) ? 'B-SO' : 'B-CS';
  if (sender !== SENDER.ship) return 'A';
  const intervalsMs: number[] = [];
  for (let index = 1; index < timed.length; index++) {
    if (timed[index].speedKn > 3) intervalsMs.push(timed[index].timeMs - timed[index - 1].timeMs);
  }
  return commonIntervalMs(intervalsMs) === CLASS_B_INTERVAL_MS ? 'B-CS' : 'A';
}

/**
 * The schedules that a ship should keep and plainly does not, such as every 10 s while it says "moored". Lost reports
 * make intervals irregular, so only steady long intervals show a slower schedule.
 */
export function schedulesNotKept(timed: readonly Report[], transponder: Transponder, thinnedMs: number): Set<number> {
  const bySchedule = new Map<number, number[]>();
  for (let index = 1; index < timed.length; index++) {
    const scheduleMs = intervalBetweenMs(transponder, timed[index - 1], timed[index]);
    if (!bySchedule.has(scheduleMs)) bySchedule.set(scheduleMs, []);
    bySchedule.get(scheduleMs)?.push(timed[index].timeMs - timed[index - 1].timeMs);
  }
  const notKept = [...bySchedule].filter(([scheduleMs, intervalsMs]) => {
    if (intervalsMs.length < LEAST_INTERVALS) return false;
    const sortedMs = Float64Array.from(intervalsMs).sort();
    const [shortMs, medianMs] = [0.1, 0.5].map((share) => sortedMs[Math.floor(share * sortedMs.length)]);
    const faster = scheduleMs === RESTING_INTERVAL_MS && medianMs * OFF_SCHEDULE_RATIO < scheduleMs;
    const slower = shortMs > OFF_SCHEDULE_RATIO * Math.max(scheduleMs, thinnedMs) && medianMs < 1.25 * shortMs;
    return faster || slower;
  });
  return new Set(notKept.map(([scheduleMs]) => scheduleMs));
}
