import { isShip } from '../log.ts';
import { reportingIntervalMs, transponderOf } from './schedule.ts';
import { loggedIntervalMs, type Thinning } from './thinning.ts';
import type { Report, Track } from './tracks.ts';

export interface Period {
  readonly fromMs: number;
  readonly toMs: number;
}

/** The senders that were heard right up to one end of a silence. */
interface SilenceEnd {
  /** A base station or an aid, which no shadow comes over, counts twice. */
  senders: number;
  /** Their reports that fell due in it. */
  due: number;
  /** The most of those from one ship, which may just have been in a shadow or switched off. */
  mostFromOne: number;
}

interface Silence extends Period {
  readonly before: SilenceEnd;
  readonly after: SilenceEnd;
}

const LEAST_SILENCE_MS = 30_000;
/** Even if every other report is lost, this many in a row are lost less than once in a hundred times. */
const LEAST_DUE = 7;
/** Two ships now and then fall silent together by chance. Three do not, nor two that also come back together. */
const LEAST_COINCIDENCES = 2;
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
 * Finds when the receiver was off: it heard nothing at all, and several senders, or a base station, stopped and started
 * with it. The prediction plays no part, so that a wrongly predicted shadow cannot pass for an outage.
 */
export class OutageDetector {
  private readonly silences: Silence[] = [];
  private readonly thinning: Thinning | undefined;

  constructor(timesMs: Float64Array, thinning: Thinning | undefined) {
    this.thinning = thinning;
    for (let index = 1; index < timesMs.length; index++) {
      const [fromMs, toMs] = [timesMs[index - 1], timesMs[index]];
      const side = (): SilenceEnd => ({ senders: 0, due: 0, mostFromOne: 0 });
      if (toMs - fromMs >= LEAST_SILENCE_MS) this.silences.push({ fromMs, toMs, before: side(), after: side() });
    }
  }

  add(track: Track): void {
    if (this.silences.length === 0) return;
    const { timed } = track;
    const [ship, transponder] = [isShip(track.sender), transponderOf(track)];
    const countSender = (
      silence: Silence,
      end: 'before' | 'after',
      nearest: Report,
      next: Report | undefined,
    ): void => {
      if (next === undefined) return;
      const scheduleMs = ship ? reportingIntervalMs(transponder, nearest) : FIXED_INTERVAL_MS;
      const usualMs = Math.max(loggedIntervalMs(this.thinning, scheduleMs), Math.abs(nearest.timeMs - next.timeMs));
      const apartMs = end === 'before' ? silence.fromMs - nearest.timeMs : nearest.timeMs - silence.toMs;
      // A logger that writes once a minute is silent for a minute with nothing due.
      const due = Math.floor((silence.toMs - silence.fromMs) / usualMs - 0.5);
      // One lost report beside the silence does not mean that the sender was away.
      if (apartMs > 2.2 * usualMs || due < 1) return;
      const side = silence[end];
      side.senders += ship ? 1 : 2;
      side.due += due;
      if (ship) side.mostFromOne = Math.max(side.mostFromOne, due);
    };
    timed.forEach((report, index) => {
      const [earlier, later] = [timed[index - 1], timed[index + 1]];
      const coming = firstEndingAfter(this.silences, report.timeMs);
      const [last, next] = [this.silences[coming - 1], this.silences[coming]];
      if (next !== undefined && !(later?.timeMs <= next.fromMs)) countSender(next, 'before', report, earlier);
      if (last !== undefined && !(earlier?.timeMs >= last.toMs)) countSender(last, 'after', report, later);
    });
  }

  result(): Period[] {
    const coincidences = ({ senders }: SilenceEnd): number => Math.max(0, senders - 1);
    const surelyDue = ({ due, mostFromOne }: SilenceEnd): number => due - mostFromOne;
    // In a thinned log "together" means within minutes, which happens by chance more often.
    const least = LEAST_COINCIDENCES + (this.thinning === undefined ? 0 : 1);
    return this.silences
      .filter(({ before, after }) => coincidences(before) + coincidences(after) >= least)
      .filter(({ before, after }) => Math.max(surelyDue(before), surelyDue(after)) >= LEAST_DUE)
      .map(({ fromMs, toMs }) => ({ fromMs, toMs }));
  }
}
