import { SENDER, STATUS } from '../log.ts';
import type { Report, Track } from './tracks.ts';

export const SHIP_CLASSES = ['A', 'B'] as const;
export type ShipClass = (typeof SHIP_CLASSES)[number];

/** The slowest of the schedules, for a ship that lies still. */
const RESTING_INTERVAL_MS = 180_000;
export const CLASS_B_INTERVAL_MS = 30_000;
const INTERVAL_STEP_MS = 10_000;
/** Fewer intervals than this say nothing of a ship's own schedule. */
const LEAST_INTERVALS = 8;
const OFF_SCHEDULE_RATIO = 2.4;

/** How often a ship reports on a steady course: ITU-R M.1371, Annex 1, Tables 1 and 2. */
export function reportingIntervalMs(
  shipClass: ShipClass,
  { speedKn, status }: Pick<Report, 'speedKn' | 'status'>,
): number {
  if (shipClass === 'B') return speedKn > 2 ? CLASS_B_INTERVAL_MS : RESTING_INTERVAL_MS;
  // A log without the status cannot tell a moored ship from one that has stopped: expect the fewer reports.
  if (speedKn <= 3 && status !== STATUS.underWay) return RESTING_INTERVAL_MS;
  if (speedKn > 23) return 2000;
  return speedKn > 14 ? 6000 : 10_000;
}

/** The interval to expect between two reports. Where their schedules differ it is the slower, so no miss is invented. */
export function intervalBetweenMs(shipClass: ShipClass, from: Report, to: Report): number {
  return Math.max(reportingIntervalMs(shipClass, from), reportingIntervalMs(shipClass, to));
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

/** As the log gives it, or else Class B for a ship that reports every 30 s under way. */
export function classOf({ sender, timed }: Track): ShipClass {
  if (sender !== SENDER.ship) return sender === SENDER.classB ? 'B' : 'A';
  const intervalsMs: number[] = [];
  for (let index = 1; index < timed.length; index++) {
    if (timed[index].speedKn > 3) intervalsMs.push(timed[index].timeMs - timed[index - 1].timeMs);
  }
  return commonIntervalMs(intervalsMs) === CLASS_B_INTERVAL_MS ? 'B' : 'A';
}

/**
 * The schedules that a ship should keep and plainly does not, such as every 10 s while it says "moored". Lost reports
 * make intervals irregular, so only steady long intervals show a slower schedule.
 */
export function schedulesNotKept(timed: readonly Report[], shipClass: ShipClass, thinnedMs: number): Set<number> {
  const bySchedule = new Map<number, number[]>();
  for (let index = 1; index < timed.length; index++) {
    const scheduleMs = intervalBetweenMs(shipClass, timed[index - 1], timed[index]);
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
