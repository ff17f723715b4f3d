import { type Position, RADIANS_PER_DEGREE } from '../geo/position.ts';
import { locate } from './placement.ts';
import { RIM_SLACK } from './sample.ts';
import type { GroundSlice, LayerSlice } from './slice.ts';

/** A piece of a geodesic or a parallel, short enough to be straight among any layer's samples. */
export interface Stretch {
  readonly from: Position;
  readonly to: Position;
  /** `from` is sample `first`, and `to` is `steps` samples on. */
  readonly first: number;
  readonly steps: number;
}

const EARTH_RADIUS_M = 6_371_000;
/** How far a straight stretch may stray from the true line, in steps. */
const STRAY_STEPS = 0.01;

/** The most steps in a stretch, up to a latitude. A chord of length L strays L²/8r from a curve of radius r. */
export function stretchSteps(stepM: number, farthestLat: number): number {
  const curveRadiusM = EARTH_RADIUS_M / Math.max(1, Math.tan(Math.abs(farthestLat) * RADIANS_PER_DEGREE));
  return Math.max(1, Math.floor(Math.sqrt((8 * curveRadiusM * STRAY_STEPS) / stepM)));
}

/** As `interpolate`, along a line. It returns how many samples are still without a height. */
function fillFromLayer(layer: LayerSlice, stretch: Stretch, heightM: Float64Array, gapsOnly: boolean): number {
  const { width, height, firstRow, rowOffsets, heightsM } = layer;
  const { first, steps } = stretch;
  const start = locate(layer.placement, stretch.from);
  const end = locate(layer.placement, stretch.to);
  const firstColumn = start.column;
  const topRow = start.row;
  const columnsPerStep = (end.column - firstColumn) / Math.max(steps, 1);
  const rowsPerStep = (end.row - topRow) / Math.max(steps, 1);
  const columnLimit = width - 1 + RIM_SLACK;
  const rowLimit = height - 1 + RIM_SLACK;
  let gaps = 0;
  for (let step = 0; step <= steps; step++) {
    if (gapsOnly && !Number.isNaN(heightM[first + step])) continue;
    const column = firstColumn + columnsPerStep * step;
    const row = topRow + rowsPerStep * step;
    let groundM = Number.NaN;
    if (column >= -RIM_SLACK && row >= -RIM_SLACK && column <= columnLimit && row <= rowLimit) {
      const left = Math.min(column | 0, width - 2);
      const top = Math.min(row | 0, height - 2);
      const upper = rowOffsets[top - firstRow] + left;
      const lower = rowOffsets[top - firstRow + 1] + left;
      const across = column - left;
      const upperM = heightsM[upper] + (heightsM[upper + 1] - heightsM[upper]) * across;
      const lowerM = heightsM[lower] + (heightsM[lower + 1] - heightsM[lower]) * across;
      groundM = upperM + (lowerM - upperM) * (row - top);
    }
    if (!(groundM >= 0)) {
      if (groundM < 0) groundM = 0;
      else gaps++;
    }
    heightM[first + step] = groundM;
  }
  return gaps;
}

/** What `heightAt` gives at every sample of a stretch, both ends included. It returns whether all are known. */
export function sampleStretch(ground: GroundSlice, stretch: Stretch, heightM: Float64Array): boolean {
  const { layers, missingIsSea } = ground;
  for (let index = 0; index < layers.length; index++) {
    if (fillFromLayer(layers[index], stretch, heightM, index > 0) === 0) return true;
  }
  for (let sample = stretch.first; sample <= stretch.first + stretch.steps; sample++) {
    if (layers.length === 0 || Number.isNaN(heightM[sample])) heightM[sample] = missingIsSea ? 0 : Number.NaN;
  }
  return missingIsSea;
}
