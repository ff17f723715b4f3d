import type { Position } from '../../geo/position.ts';

export interface Sender {
  readonly mmsi: number;
  /** Anyone can send any name: escape it wherever it is shown or written. Empty if none was heard. */
  readonly name: string;
}

/** A received position, to draw or export. */
export interface Mark extends Position, Sender {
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
