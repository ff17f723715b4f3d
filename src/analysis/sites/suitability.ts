import type { MapGrid } from '../../geo/grid.ts';

/** How much of the target one repeater would serve from each patch of land. These are estimates. */
export interface Suitability {
  readonly grid: MapGrid;
  /** In the target's unit. `RULED_OUT` on land where no site may stand, and NaN on water and beyond the radius. */
  readonly gains: Float32Array;
  readonly best: number;
}

export const RULED_OUT = -1;
