import type { Position } from '../../geo/position.ts';
import { type Conditions, type Leg, lossAt } from './passages.ts';
import { loggedIntervalMs } from './thinning.ts';
import { positionBetween, type Track } from './tracks.ts';

/** One ship over time, as columns for a chart. Null where a point has no such value. */
export interface ShipSeries {
  readonly timeMs: number[];
  /** At each reception, the time since the one before. */
  readonly intervalS: (number | null)[];
  /** What it would be if every report were heard. */
  readonly expectedS: (number | null)[];
  /** At each reception, and along the line between two of one passage. */
  readonly lossDb: (number | null)[];
  /** Where it was heard, with or without a time. */
  readonly positions: Position[];
}

const LOSS_EVERY_MS = 10_000;

export function seriesOf(track: Track, legs: readonly Leg[], { raster, thinning }: Conditions): ShipSeries {
  const positions = [...track.timed, ...track.others].map(({ lat, lon }) => ({ lat, lon }));
  const series: ShipSeries = { timeMs: [], intervalS: [], expectedS: [], lossDb: [], positions };
  const add = (timeMs: number, position?: Position, expectedMs?: number, intervalMs?: number): void => {
    const lossDb = position === undefined ? Number.NaN : lossAt(raster, position);
    series.timeMs.push(timeMs);
    series.intervalS.push(intervalMs === undefined ? null : intervalMs / 1000);
    series.expectedS.push(expectedMs === undefined ? null : expectedMs / 1000);
    series.lossDb.push(Number.isNaN(lossDb) ? null : lossDb);
  };
  if (track.timed.length > 0) add(track.timed[0].timeMs, track.timed[0]);
  for (const { from, to, scheduleMs, broken } of legs) {
    const lengthMs = to.timeMs - from.timeMs;
    const expectedMs = loggedIntervalMs(thinning, scheduleMs);
    if (broken !== undefined && broken !== 'offSchedule') {
      // Where the ship was is not known, so the lines stop. The wait itself is still worth showing.
      add(from.timeMs + lengthMs / 2);
    } else if (broken === undefined && lengthMs > 1.5 * expectedMs) {
      const steps = Math.ceil(lengthMs / Math.max(LOSS_EVERY_MS, scheduleMs));
      for (let step = 1; step < steps; step++) {
        add(from.timeMs + (lengthMs * step) / steps, positionBetween(from, to, step / steps), expectedMs);
      }
    }
    add(to.timeMs, to, expectedMs, broken === 'outage' || broken === 'switchedOff' ? undefined : lengthMs);
  }
  return series;
}
