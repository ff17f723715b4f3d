import { courseBetween } from '../../geo/geodesic.ts';
import type { Position } from '../../geo/position.ts';
import type { Backhaul } from './backhaul.ts';
import type { CellSet } from './cell-set.ts';

/** A place for a repeater that meets every rule. */
export interface Place extends Position {
  /** A candidate's own; otherwise empty. */
  readonly name: string;
  /** Of the ground, above sea level. */
  readonly elevationM: number;
  /** Of the antenna, above the ground. */
  readonly heightM: number;
  readonly backhaul: Backhaul;
}

/** A place that has been swept from, and what it serves of the probes or of the whole target. */
export interface Trial {
  readonly place: Place;
  readonly served: CellSet;
}

/** The first `count` of the items that each lie at least `apartM` from those before and from `others`. */
export function wellApart<Item>(
  items: readonly Item[],
  positionOf: (item: Item) => Position,
  { count, apartM, others = [] }: { count: number; apartM: number; others?: readonly Position[] },
): Item[] {
  const kept: Item[] = [];
  const taken = [...others];
  for (const item of items) {
    if (kept.length === count) break;
    const position = positionOf(item);
    if (taken.some((other) => courseBetween(other, position).distanceM < apartM)) continue;
    kept.push(item);
    taken.push(position);
  }
  return kept;
}
