import type { Position } from '../geo/position.ts';
import type { Ground, HeightLayer } from './layer.ts';
import { locate } from './placement.ts';

/** Rounding must not push a position on a layer's rim, such as a whole degree, off it. */
export const EDGE_TOLERANCE = 1e-6;

/** Bilinear between sample centres; NaN outside the layer or beside a sample that has no height. */
function interpolate(layer: HeightLayer, column: number, row: number): number {
  const { width, height, heightsM } = layer;
  if (
    !(
      column >= -EDGE_TOLERANCE &&
      row >= -EDGE_TOLERANCE &&
      column <= width - 1 + EDGE_TOLERANCE &&
      row <= height - 1 + EDGE_TOLERANCE
    )
  ) {
    return Number.NaN;
  }
  const left = Math.min(column | 0, width - 2);
  const top = Math.min(row | 0, height - 2);
  const index = top * width + left;
  const across = column - left;
  const upperM = heightsM[index] + (heightsM[index + 1] - heightsM[index]) * across;
  const lowerM = heightsM[index + width] + (heightsM[index + width + 1] - heightsM[index + width]) * across;
  return upperM + (lowerM - upperM) * (row - top);
}

/** The height above the water level: 0 on water, more on land, NaN where it is unknown. */
export function heightAt(ground: Ground, position: Position): number {
  for (const layer of ground.layers) {
    const { column, row } = locate(layer.placement, position);
    const heightM = interpolate(layer, column, row);
    if (!Number.isNaN(heightM)) return Math.max(0, heightM);
  }
  return ground.missingIsSea ? 0 : Number.NaN;
}
