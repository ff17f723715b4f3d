import { isShip } from '../log.ts';
import { classOf, reportingIntervalMs } from './schedule.ts';
import { loggedIntervalMs, type Thinning } from './thinning.ts';
import type { Track } from './tracks.ts';

export interface Period {
  readonly fromMs: number;
  readonly toMs: number;
}

interface Silence extends Period {
  /** The reports that fell due in it from senders that were heard until it began. */
  due: number;
  /** The most of those from one moving ship, which may just have sailed into a shadow. */
  mostFromOne: number;
}

const LEAST_SILENCE_MS = 30_000;
/** Even if every other report is lost, this many in a row are lost less than once in a hundred times. */
const LEAST_DUE = 7;
const FIXED_INTERVAL_MS = 10_000;

/** The index of the first period that ends after a time. The periods are in order and apart. */
function firstEndingAfter(periods: readonly Period[], timeMs: number): number {
  let [low, high] = [0, periods.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (periods[middle].toMs > timeMs) high = middle;
    else low = middle + 1;
  }
  return low;
}

export function overlapsAny(periods: readonly Period[], fromMs: number, toMs: number): boolean {
  return periods[firstEndingAfter(periods, fromMs)]?.fromMs < toMs;
}

/**
 * Finds when the receiver was off: it heard nothing at all, though several senders, or one that does not move, had been
 * heard up to that moment. The prediction plays no part, so that it cannot excuse its own errors.
 */
export class OutageWatch {
  private readonly silences: Silence[] = [];
  private readonly thinning: Thinning | undefined;

  constructor(timesMs: Float64Array, thinning: Thinning | undefined) {
    this.thinning = thinning;
    for (let index = 1; index < timesMs.length; index++) {
      const [fromMs, toMs] = [timesMs[index - 1], timesMs[index]];
      if (toMs - fromMs >= LEAST_SILENCE_MS) this.silences.push({ fromMs, toMs, due: 0, mostFromOne: 0 });
    }
  }

  add(track: Track): void {
    if (this.silences.length === 0) return;
    const { timed } = track;
    const [ship, shipClass] = [isShip(track.sender), classOf(track)];
    for (let index = 1; index < timed.length; index++) {
      const report = timed[index];
      const silence = this.silences[firstEndingAfter(this.silences, report.timeMs)];
      if (silence === undefined || timed[index + 1]?.timeMs <= silence.fromMs) continue;
      const scheduleMs = ship ? reportingIntervalMs(shipClass, report) : FIXED_INTERVAL_MS;
      const usualMs = Math.max(loggedIntervalMs(this.thinning, scheduleMs), report.timeMs - timed[index - 1].timeMs);
      // One lost report just before the silence does not mean that the sender had gone.
      if (silence.fromMs - report.timeMs > 2.2 * usualMs) continue;
      const due = Math.floor((silence.toMs - silence.fromMs) / usualMs);
      silence.due += due;
      if (ship && report.speedKn > 0.5) silence.mostFromOne = Math.max(silence.mostFromOne, due);
    }
  }

  result(): Period[] {
    return this.silences
      .filter(({ due, mostFromOne }) => due - mostFromOne >= LEAST_DUE)
      .map(({ fromMs, toMs }) => ({ fromMs, toMs }));
  }
}
