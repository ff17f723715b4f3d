import type { Warning } from '../core/warnings.ts';
import type { Grid } from '../geo/grid.ts';
import type { Settings } from '../plan/settings.ts';
import type { Station } from '../plan/station.ts';

/** What is at a cell's centre. `outside` is beyond every station's radius. */
export const SURFACE = { outside: 0, land: 1, water: 2, unknown: 3 } as const;

export interface LossRaster {
  readonly grid: Grid;
  /**
   * In steps of `LOSS_STEP_DB`, a directional antenna's pattern included. NaN outside the radius, and where the path
   * crosses unknown ground: `surface` tells the two apart.
   */
  readonly lossDb: Float32Array;
  /** A `SURFACE` code for each cell. */
  readonly surface: Uint8Array;
}

/** Far finer than any model is right, exact in binary, and it leaves zeros that compress well. */
export const LOSS_STEP_DB: number = 1 / 128;

/** One station's sweep, on its own lattice. It may be cached, so its arrays must not be changed or transferred. */
export interface StationRaster extends LossRaster {
  readonly warnings: readonly Warning[];
  readonly credits: readonly string[];
}

/** The least loss to any of the stations. Its arrays may be a cached raster's: copy them to change or transfer them. */
export interface Coverage extends LossRaster {
  readonly stations: readonly Station[];
  /** For each cell that has a loss, the index of the station that gives it. */
  readonly serving: Uint8Array;
  /** What it was computed with. Thresholds and `zones` can be replaced without a new sweep. */
  readonly settings: Settings;
  readonly resolutionM: number;
  readonly warnings: readonly Warning[];
  readonly credits: readonly string[];
  readonly timingMs: { readonly terrain: number; readonly sweep: number };
}
