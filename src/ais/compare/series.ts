import type { Position } from '../../geo/position.ts';
import { type Leg, type LogConditions, lossAt } from './passages.ts';
import { loggedIntervalMs } from './thinning.ts';
import { positionBetween, type Track } from './tracks.ts';

/** A reception, a point on the line through a gap, or a break in the passage. What it lacks is NaN. */
export interface SeriesPoint extends Position {
  readonly timeMs: number;
  /** At a reception, the time since the one before. */
  readonly intervalS: number;
  /** What that would be if every report were heard. */
  readonly expectedS: number;
  readonly lossDb: number;
}

const LOSS_EVERY_MS = 10_000;
const NOWHERE: Position = { lat: Number.NaN, lon: Number.NaN };

/** One ship over time. */
export function seriesOf({ timed }: Track, legs: readonly Leg[], { raster, thinning }: LogConditions): SeriesPoint[] {
  const series: SeriesPoint[] = [];
  const add = (timeMs: number, { lat, lon }: Position, expectedMs = Number.NaN, intervalMs = Number.NaN): void => {
    const lossDb = lossAt(raster, { lat, lon });
    series.push({ timeMs, lat, lon, intervalS: intervalMs / 1000, expectedS: expectedMs / 1000, lossDb });
  };
  if (timed.length > 0) add(timed[0].timeMs, timed[0]);
  for (const { from, to, scheduleMs, broken } of legs) {
    const lengthMs = to.timeMs - from.timeMs;
    const expectedMs = loggedIntervalMs(thinning, scheduleMs);
    if (broken !== undefined && broken !== 'offSchedule') {
      // Where the ship was in between is not known.
      add(from.timeMs + 1, NOWHERE);
    } else if (broken === undefined && lengthMs > 1.5 * expectedMs) {
      const steps = Math.ceil(lengthMs / Math.max(LOSS_EVERY_MS, scheduleMs));
      for (let step = 1; step < steps; step++) {
        add(from.timeMs + (lengthMs * step) / steps, positionBetween(from, to, step / steps), expectedMs);
      }
    }
    add(to.timeMs, to, expectedMs, broken === 'outage' || broken === 'switchedOff' ? Number.NaN : lengthMs);
  }
  return series;
}
