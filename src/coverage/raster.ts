import type { WaterSource } from '../core/surface.ts';
import type { Warning } from '../core/warnings.ts';
import type { Grid, MapGrid } from '../geo/grid.ts';
import type { Area } from '../geo/shapes.ts';
import type { Settings } from '../plan/settings.ts';
import type { Station } from '../plan/station.ts';

/** What is at a cell's centre. `outside` is not computed. */
export const SURFACE = { outside: 0, land: 1, water: 2, unknown: 3 } as const;

/** Flags that say what a cell of a coverage counts for. */
export const SCOPE = {
  /** In the study area. */
  study: 1,
  /** Within the radius of a station that is not a repeater. */
  nearStation: 2,
  /** Within the radius of any station, repeaters included. */
  inRadius: 4,
} as const;

export interface LossRaster<Cells extends MapGrid = Grid> {
  readonly grid: Cells;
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
  /** For a repeater that reaches past its radius, 1 for each cell within it. The others count only in the study area. */
  readonly inRadius?: Uint8Array;
  readonly warnings: readonly Warning[];
  readonly credits: readonly string[];
  readonly waterSources: readonly WaterSource[];
}

/** The part of the user's polygons that lies beyond the radius of every station. */
export interface BeyondRadius {
  readonly areaKm2: number;
  readonly waterKm2: number;
  /** The part of `waterKm2` that has no terrain, and is only taken for water. */
  readonly noTerrainKm2: number;
  /** A radius that would reach all that water. It may be past the limit. */
  readonly neededRadiusKm: number;
}

/** The least loss to any of the stations. Its arrays may be a cached raster's: copy them to change or transfer them. */
export interface Coverage<Cells extends MapGrid = MapGrid> extends LossRaster<Cells> {
  readonly stations: readonly Station[];
  /** For each cell that has a loss, the index of the station that gives it. */
  readonly serving: Uint8Array;
  /** The polygons of the study area. With none, it is the discs of the stations that are not repeaters. */
  readonly studyAreas: readonly Area[];
  /** `SCOPE` flags for each cell; read them with `scopeMask`. If absent, every computed cell has them all. */
  readonly scope?: Uint8Array;
  readonly beyondRadius?: BeyondRadius;
  /** What it was computed with. `zones` can be replaced without computing again, and with no repeater the thresholds too. */
  readonly settings: Settings;
  readonly resolutionM: number;
  readonly warnings: readonly Warning[];
  readonly credits: readonly string[];
  readonly waterSources: readonly WaterSource[];
  /** How many obstacles the user has added to the terrain. */
  readonly obstacleCount: number;
  readonly timingMs: { readonly terrain: number; readonly sweep: number };
}

/** What a coverage is computed for. */
export type MapRequest = Pick<Coverage, 'stations' | 'settings' | 'resolutionM' | 'studyAreas'>;

/** The stations that repeaters relay to. If there are only repeaters, they stand for themselves. */
export function mainStationsOf(stations: readonly Station[]): Station[] {
  const main = stations.filter(({ role }) => role === 'station');
  return main.length > 0 ? main : [...stations];
}
