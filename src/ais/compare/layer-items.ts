import type { LossRaster } from '../../coverage/raster.ts';
import type { Position } from '../../geo/position.ts';
import type { Period } from './outages.ts';
import { type ExpectedReport, type Leg, lossOnWater } from './passages.ts';

/** A part of a passage on which a ship's reports were missed. */
export interface Gap extends Period, SenderId {
  readonly from: Position;
  readonly to: Position;
  readonly missed: number;
  /** The most loss predicted along it. */
  readonly worstDb: number;
}

/** With 15 % of reports colliding, six in a row are lost about once in 100,000. */
const LEAST_MISSED = 6;

function gapOver(
  sender: SenderId,
  from: Leg['from'] | ExpectedReport,
  to: Leg['to'] | ExpectedReport,
  lossesDb: readonly number[],
): Gap {
  return {
    ...sender,
    from: { lat: from.lat, lon: from.lon },
    to: { lat: to.lat, lon: to.lon },
    fromMs: Math.round(from.timeMs),
    toMs: Math.round(to.timeMs),
    missed: lossesDb.length,
    worstDb: lossesDb.reduce((worstDb, lossDb) => Math.max(worstDb, lossDb || 0), 0),
  };
}

/** The gap in a leg, if it has one within the prediction, and the parts of it where reception should be reliable. */
export function gapIn(
  leg: Leg,
  due: readonly ExpectedReport[],
  { sender, raster, reliableDb }: { sender: SenderId; raster: LossRaster; reliableDb: number },
): { gap: Gap; silences: Gap[] } | undefined {
  if (due.length <= LEAST_MISSED) return undefined;
  const lossesDb = due.slice(0, -1).map((report) => lossOnWater(raster, report));
  if (lossesDb.every(Number.isNaN)) return undefined;
  const silences: Gap[] = [];
  for (let first = 0, end = 0; end <= lossesDb.length; end++) {
    if (lossesDb[end] <= reliableDb) continue;
    if (end - first >= LEAST_MISSED)
      silences.push(gapOver(sender, due[first], due[end - 1], lossesDb.slice(first, end)));
    first = end + 1;
  }
  return { gap: gapOver(sender, leg.from, leg.to, lossesDb), silences };
}

export interface SenderId {
  readonly mmsi: number;
  /** Anyone can send any name: escape it wherever it is shown or written. Empty if none was heard. */
  readonly name: string;
}

/** A received position, to draw or export. */
export interface HeardPosition extends Position, SenderId {
  /** NaN where the log gives none. */
  readonly timeMs: number;
  /** NaN outside the prediction. */
  readonly lossDb: number;
}

/** Every item up to a limit, and beyond it every second, fourth and so on, in constant memory. */
export class EvenSample<Item> {
  items: Item[] = [];
  private readonly limit: number;
  private stride = 1;
  private offered = 0;

  constructor(limit: number) {
    this.limit = limit;
  }

  add(item: Item): void {
    if (this.offered++ % this.stride !== 0 || this.items.push(item) <= this.limit) return;
    this.items = this.items.filter((_, index) => index % 2 === 0);
    this.stride *= 2;
  }

  /** How many were added, kept or not. */
  get count(): number {
    return this.offered;
  }
}
