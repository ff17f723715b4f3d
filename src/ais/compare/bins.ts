import { BIN_DB, type Bin } from './curve.ts';

/** Adds reports up by loss. */
export class BinCounter {
  private readonly counts = new Map<number, { expected: number; received: number }>();

  add(lossDb: number, expected: number, received: number): void {
    const fromDb = Math.floor(lossDb / BIN_DB) * BIN_DB;
    const count = this.counts.get(fromDb);
    if (count === undefined) this.counts.set(fromDb, { expected, received });
    else [count.expected, count.received] = [count.expected + expected, count.received + received];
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

export function totalOf(bins: readonly Bin[], key: 'expected' | 'received'): number {
  return bins.reduce((sum, bin) => sum + bin[key], 0);
}
