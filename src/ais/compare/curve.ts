/** The share of reports heard: level at the ceiling, then falling away with the loss as a logistic curve. */
export interface Curve {
  /** Below 1, since reports collide however strong they are. */
  readonly ceiling: number;
  readonly halfRateDb: number;
  /** Over this many decibels the odds of being heard fall by a factor of e. */
  readonly spreadDb: number;
}

/** Reports by loss, in bins `BIN_DB` wide. */
export interface Bin {
  readonly fromDb: number;
  readonly toDb: number;
  readonly expected: number;
  readonly received: number;
}

export const BIN_DB = 1;
/** Ducts carry a few reports out of any shadow. Rates count as at least this, so that those few cannot bend the curve. */
const STRAY_RATE = 0.002;
const MAX_CEILING = 1 - STRAY_RATE;
/** The bins cannot show a sharper fall. */
const MIN_SPREAD_DB = BIN_DB / 5;
const MAX_SPREAD_DB = 30;
const FINEST_STEP_DB = 0.01;
const MAX_MOVES = 1000;

export function rateAt({ ceiling, halfRateDb, spreadDb }: Curve, lossDb: number): number {
  return ceiling / (1 + Math.exp((lossDb - halfRateDb) / spreadDb));
}

/** Where the rate is 90 % of the ceiling. */
export function reliableDbOf({ halfRateDb, spreadDb }: Curve): number {
  return halfRateDb - spreadDb * Math.log(9);
}

/** Binomial, less its constant. */
function logLikelihood(curve: Curve, bins: readonly Bin[]): number {
  let sum = 0;
  for (const { fromDb, expected, received } of bins) {
    const rate = Math.max(STRAY_RATE, rateAt(curve, fromDb + BIN_DB / 2));
    sum += received * Math.log(rate) + Math.max(0, expected - received) * Math.log(1 - rate);
  }
  return sum;
}

function neighbours({ ceiling, halfRateDb, spreadDb }: Curve, stepDb: number): Curve[] {
  const clamp = (value: number, least: number, most: number): number => Math.min(most, Math.max(least, value));
  return [stepDb, -stepDb].flatMap((step) => [
    { ceiling: clamp(ceiling + step / 40, STRAY_RATE, MAX_CEILING), halfRateDb, spreadDb },
    { ceiling, halfRateDb: halfRateDb + step, spreadDb },
    { ceiling, halfRateDb, spreadDb: clamp(spreadDb * Math.exp(step / 4), MIN_SPREAD_DB, MAX_SPREAD_DB) },
  ]);
}

/** The most likely curve, by a compass search from the best of the starts. It needs no derivative at the bounds. */
export function fitCurve(bins: readonly Bin[], starts: readonly Curve[]): Curve {
  let [best, bestScore] = [starts[0], Number.NEGATIVE_INFINITY];
  const improves = (curve: Curve): boolean => {
    const score = logLikelihood(curve, bins);
    if (!(score > bestScore + 1e-9)) return false;
    [best, bestScore] = [curve, score];
    return true;
  };
  starts.forEach(improves);
  for (let stepDb = 1, moves = 0; stepDb > FINEST_STEP_DB && moves < MAX_MOVES; moves++) {
    if (!neighbours(best, stepDb).some(improves)) stepDb /= 2;
  }
  return best;
}

/** Curves spread over the whole range of the bins, so that the search does not stop at a lesser peak. */
export function startingCurves(bins: readonly Bin[]): Curve[] {
  return bins.flatMap(({ fromDb }) =>
    [0.3, 0.6, 0.9].flatMap((ceiling) => [1, 4].map((spreadDb) => ({ ceiling, halfRateDb: fromDb, spreadDb }))),
  );
}

/** Adds reports up by loss. */
export class BinCounter {
  private readonly counts = new Map<number, { expected: number; received: number }>();

  add(lossDb: number, expected: number, received: number): void {
    const fromDb = Math.floor(lossDb / BIN_DB) * BIN_DB;
    const count = this.counts.get(fromDb);
    if (count === undefined) this.counts.set(fromDb, { expected, received });
    else {
      count.expected += expected;
      count.received += received;
    }
  }

  /** In order of loss, without the empty ones. */
  bins(): Bin[] {
    return [...this.counts]
      .map(([fromDb, count]) => ({ fromDb, toDb: fromDb + BIN_DB, ...count }))
      .sort((a, b) => a.fromDb - b.fromDb);
  }
}

export function pooledBins(ships: readonly (readonly Bin[])[]): Bin[] {
  const counter = new BinCounter();
  for (const bins of ships) for (const { fromDb, expected, received } of bins) counter.add(fromDb, expected, received);
  return counter.bins();
}

/** Pools as many ships as there are, drawn with replacement. Flat arrays make hundreds of draws of thousands cheap. */
export function shipResampler(ships: readonly (readonly Bin[])[]): (random: () => number) => Bin[] {
  const pooled = pooledBins(ships);
  const slotOf = new Map(pooled.map(({ fromDb }, slot) => [fromDb, slot]));
  const all = ships.flat();
  const counts = Int32Array.from(ships, (bins) => bins.length);
  const slots = Int32Array.from(all, ({ fromDb }) => slotOf.get(fromDb) ?? 0);
  const [expected, received] = (['expected', 'received'] as const).map((key) =>
    Float64Array.from(all, (bin) => bin[key]),
  );
  return (random) => {
    const draws = new Int32Array(ships.length);
    for (let draw = 0; draw < ships.length; draw++) draws[Math.floor(random() * ships.length)]++;
    const [expectedSums, receivedSums] = [new Float64Array(pooled.length), new Float64Array(pooled.length)];
    for (let ship = 0, first = 0; ship < counts.length; first += counts[ship++]) {
      const times = draws[ship];
      for (let at = first, end = times > 0 ? first + counts[ship] : first; at < end; at++) {
        expectedSums[slots[at]] += times * expected[at];
        receivedSums[slots[at]] += times * received[at];
      }
    }
    return pooled.map((bin, slot) => ({ ...bin, expected: expectedSums[slot], received: receivedSums[slot] }));
  };
}

export function totalOf(bins: readonly Bin[], key: 'expected' | 'received'): number {
  return bins.reduce((sum, bin) => sum + bin[key], 0);
}
