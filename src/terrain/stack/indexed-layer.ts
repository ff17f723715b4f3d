import type { Bounds } from '../../geo/position.ts';
import type { HeightLayer } from '../layer.ts';
import { locate } from '../placement.ts';
import type { Run } from './runs.ts';

/** A layer with an index of where it has no heights, so that asking about a box reads no samples. */
export interface IndexedLayer {
  readonly layer: HeightLayer;
  /** For each row, the start and end of each run of NaN. */
  readonly holes: readonly (readonly number[] | undefined)[];
}

/** Indexes the layer, whose NaN all lie in `gaps`. */
export function indexLayer(layer: HeightLayer, gaps: readonly Run[]): IndexedLayer {
  const { width, heightsM } = layer;
  const holes = new Array<number[] | undefined>(layer.height).fill(undefined);
  for (const { row, start, end } of gaps.toSorted((a, b) => a.row - b.row || a.start - b.start)) {
    for (let column = start; column < end; column++) {
      const from = column;
      while (column < end && Number.isNaN(heightsM[row * width + column])) column++;
      if (column === from) continue;
      const ends = holes[row] ?? [];
      if (ends.at(-1) === from) ends[ends.length - 1] = column;
      else ends.push(from, column);
      holes[row] = ends;
    }
  }
  return { layer, holes };
}

/** How much of a box the layer gives heights for. It errs towards `some`. */
export function shareWithHeights(
  { layer, holes }: IndexedLayer,
  { west, south, east, north }: Bounds,
): 'all' | 'some' | 'none' {
  let [left, right, top, bottom] = [Infinity, -Infinity, Infinity, -Infinity];
  // The sides of a box curve in a projection, so their middles count too.
  for (const lat of [south, (south + north) / 2, north]) {
    for (const lon of [west, (west + east) / 2, east]) {
      const { column, row } = locate(layer.placement, { lat, lon });
      left = Math.min(left, Math.floor(column));
      right = Math.max(right, Math.floor(column) + 2);
      top = Math.min(top, Math.floor(row));
      bottom = Math.max(bottom, Math.floor(row) + 2);
    }
  }
  let lacks = left < 0 || top < 0 || right > layer.width || bottom > layer.height;
  let has = false;
  [left, right] = [Math.max(left, 0), Math.min(right, layer.width)];
  for (let row = Math.max(top, 0); row < Math.min(bottom, layer.height) && left < right; row++) {
    const ends = holes[row];
    let missing = 0;
    for (let at = 0; ends && at < ends.length; at += 2) {
      missing += Math.max(0, Math.min(ends[at + 1], right) - Math.max(ends[at], left));
    }
    lacks ||= missing > 0;
    has ||= missing < right - left;
    if (lacks && has) return 'some';
  }
  return has ? 'all' : 'none';
}
