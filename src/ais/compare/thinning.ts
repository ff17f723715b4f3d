import { commonIntervalMs, intervalBetweenMs, transponderOf } from './schedule.ts';
import type { Track } from './tracks.ts';

/**
 * How a log keeps one report a ship in each interval. The way matters: a minute holds a report if any of six was heard,
 * so counting minutes would put the limit several decibels too high.
 */
export type Thinning = { readonly intervalMs: number } & (
  | {
      /** The report due at each interval, or nothing if that one was lost. */
      readonly keeps: 'sample';
    }
  | {
      /** The first that is heard once the interval has passed. */
      readonly keeps: 'next';
      /** Of the reports that fall due just as it ends, the share that come late enough to be kept. */
      readonly lateShare: number;
    }
  | {
      /** The first or the last in each interval of a clock, whose intervals begin `phaseMs` after the full ones. */
      readonly keeps: 'first' | 'last';
      readonly phaseMs: number;
    }
);

/** The time between two reports of a ship under way. */
interface Step {
  readonly fromMs: number;
  readonly lengthMs: number;
  readonly scheduleMs: number;
}

const FAST_SCHEDULE_MS = 10_000;
const LEAST_STEPS = 30;
const MOST_STEPS = 200_000;
const MOST_STEPS_A_SHIP = 2000;
const MAX_INTERVAL_MS = 3_600_000;
/** A report comes up to a fifth of its interval early or late against an earlier one. */
const JITTER = 0.25;

const share = (steps: readonly Step[], test: (step: Step) => boolean): number =>
  steps.filter(test).length / steps.length;

/** The moment, within the interval, that every short step passes: there the clock's next interval begins. */
function clockPhaseMs(short: readonly Step[], intervalMs: number): number | undefined {
  const sample = short.filter((_, index) => index % Math.ceil(short.length / 1000) === 0);
  let best = { phaseMs: 0, passing: 0 };
  for (let phaseMs = 0; phaseMs < intervalMs; phaseMs += 1000) {
    const tick = (timeMs: number): number => Math.floor((timeMs - phaseMs) / intervalMs);
    const passing = share(sample, ({ fromMs, lengthMs }) => tick(fromMs) !== tick(fromMs + lengthMs));
    if (passing > best.passing) best = { phaseMs, passing };
  }
  return best.passing > 0.95 ? best.phaseMs : undefined;
}

/**
 * The share of borderline reports that the logger keeps. Later reports are always kept, so the fall in their number
 * gives the reception rate, and the borderline ones that are missing beyond that rate were dropped.
 */
function lateShareOf(steps: readonly Step[], intervalMs: number): number {
  const borderline = steps.filter(({ scheduleMs }) => intervalMs % scheduleMs === 0);
  const [onTime, next, third] = [0, 1, 2].map((slot) =>
    share(borderline, ({ lengthMs, scheduleMs }) => Math.round((lengthMs - intervalMs) / scheduleMs) === slot),
  );
  const rate = Math.max(0.5, 1 - third / next);
  return Math.min(1, onTime / (next + onTime * rate)) || 1;
}

function thinningOf(steps: readonly Step[], intervalMs: number): Thinning {
  const short = steps.filter(({ lengthMs, scheduleMs }) => lengthMs < intervalMs - scheduleMs / 2);
  const long = steps.filter(({ lengthMs, scheduleMs }) => lengthMs > intervalMs + scheduleMs / 2);
  const onMultiple = ({ lengthMs, scheduleMs }: Step): boolean =>
    Math.abs(lengthMs - intervalMs * Math.round(lengthMs / intervalMs)) <= scheduleMs / 2;
  const phaseMs = short.length > long.length / 10 ? clockPhaseMs(short, intervalMs) : undefined;
  if (phaseMs !== undefined) {
    const early = share(steps, ({ fromMs }) => (fromMs - phaseMs) % intervalMs < intervalMs / 2);
    return { intervalMs, keeps: early > 0.5 ? 'first' : 'last', phaseMs };
  }
  if (long.length === 0 || share(long, onMultiple) > 0.9) return { intervalMs, keeps: 'sample' };
  return { intervalMs, keeps: 'next', lateShare: lateShareOf(steps, intervalMs) };
}

/** Looks for a long interval that all ships under way share, though their reports should come every few seconds. */
export class ThinningDetector {
  private readonly fast: Step[] = [];
  private readonly slow: Step[] = [];

  add(track: Track): void {
    const { timed } = track;
    const transponder = transponderOf(track);
    for (let index = 1, taken = 0; index < timed.length && taken < MOST_STEPS_A_SHIP; index++) {
      const [from, to] = [timed[index - 1], timed[index]];
      const scheduleMs = intervalBetweenMs(transponder, from, to);
      const steps = scheduleMs <= FAST_SCHEDULE_MS ? this.fast : this.slow;
      if (!(Math.min(from.speedKn, to.speedKn) > 3) || steps.length === MOST_STEPS) continue;
      steps.push({ fromMs: from.timeMs, lengthMs: to.timeMs - from.timeMs, scheduleMs });
      taken++;
    }
  }

  result(): Thinning | undefined {
    const fast = this.fast.length >= LEAST_STEPS;
    const steps = fast ? this.fast : this.slow;
    const intervalMs = commonIntervalMs(steps.map(({ lengthMs }) => lengthMs));
    if (steps.length < LEAST_STEPS || intervalMs < (fast ? 20_000 : 50_000) || intervalMs > MAX_INTERVAL_MS) {
      return undefined;
    }
    const steady = share(steps, ({ lengthMs }) => Math.abs(lengthMs - intervalMs) < intervalMs / 2) > 0.4;
    return steady ? thinningOf(steps, intervalMs) : undefined;
  }
}

/** The interval at which a log could hold a ship's reports, if every one were heard. */
export function loggedIntervalMs(thinning: Thinning | undefined, scheduleMs: number): number {
  return Math.max(scheduleMs, thinning?.intervalMs ?? 0);
}

/** The chance that a report due at `dueMs`, between two that were kept, would have been kept had it been heard. */
export function keptChance(
  thinning: Thinning | undefined,
  { fromMs, toMs, scheduleMs }: { fromMs: number; toMs: number; scheduleMs: number },
  dueMs: number,
): number {
  if (thinning === undefined || thinning.keeps === 'sample') return 1;
  if (thinning.keeps === 'next') {
    const pastMs = dueMs - fromMs - thinning.intervalMs;
    if (Math.abs(pastMs) <= JITTER * scheduleMs) return thinning.lateShare;
    return pastMs > 0 || dueMs === toMs ? 1 : 0;
  }
  const tick = (timeMs: number): number => Math.floor((timeMs - thinning.phaseMs) / thinning.intervalMs);
  return dueMs === toMs || tick(dueMs) !== tick(thinning.keeps === 'first' ? fromMs : toMs) ? 1 : 0;
}
