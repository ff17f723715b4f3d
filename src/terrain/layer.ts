import type { WaterSource } from '../core/surface.ts';
import type { Warning } from '../core/warnings.ts';
import type { Bounds, Position } from '../geo/position.ts';
import type { Area } from '../geo/shapes.ts';

/**
 * How positions map to a layer's samples. Sample (0, 0) is the first in the array, and whole numbers are sample
 * centres. Longitudes are on the same copy of the world as the region that was asked for, so they may pass ±180.
 */
export type Placement =
  | {
      /** Columns are even in longitude and rows in latitude, from the north. */
      readonly kind: 'geographic';
      readonly firstLon: number;
      readonly firstLat: number;
      readonly columnsPerDegree: number;
      readonly rowsPerDegree: number;
    }
  | {
      /** Web Mercator. The world is `worldSamples` square, and sample (0, 0) is its (`firstColumn`, `firstRow`). */
      readonly kind: 'mercator';
      readonly worldSamples: number;
      readonly firstColumn: number;
      readonly firstRow: number;
    }
  | {
      /** Any other projection, tabulated so that workers need no projection library. Bilinear between its nodes. */
      readonly kind: 'mesh';
      /** The north-west node. Nodes run east, then south, and cover the part of the region that the layer holds. */
      readonly firstLon: number;
      readonly firstLat: number;
      readonly stepLonDeg: number;
      readonly stepLatDeg: number;
      readonly nodesAcross: number;
      readonly nodesDown: number;
      /** The layer's column and row at each node. */
      readonly columns: Float64Array;
      readonly rows: Float64Array;
    };

/** Heights on their source's own lattice, never resampled. Plain data, so it can be sent to a worker. */
export interface HeightLayer {
  readonly placement: Placement;
  readonly width: number;
  readonly height: number;
  /** Row by row; NaN where the layer has nothing to say. */
  readonly heightsM: Float32Array;
  /** A code of surface/codes.ts for each sample. Without it, 0 m is sea and all else is land. */
  readonly surface?: Uint8Array;
}

/** A terminal, a row of cranes or a planned building. */
export interface Obstacle extends Area {
  /** Above the ground or water that it stands on. */
  readonly heightM: number;
}

export interface PlacedObstacle extends Obstacle {
  readonly bounds: Bounds;
}

/**
 * The ground that a job needs, ready to sample. Heights here are above the water level: the sea is at 0, a lake at
 * its own level, and land may be lower than either. At each position the first layer whose four surrounding samples
 * are all numbers gives the height and the surface.
 */
export interface Ground {
  readonly layers: readonly HeightLayer[];
  /** Where no layer gives a height: water if true, otherwise unknown. */
  readonly missingIsSea: boolean;
  /** They stand on the layers. */
  readonly obstacles?: readonly PlacedObstacle[];
}

/** A piece of a geodesic or a parallel, short enough to be straight among any layer's samples. */
export interface Segment {
  readonly from: Position;
  readonly to: Position;
  /** `from` is sample `first`, and `to` is `steps` samples on. */
  readonly first: number;
  readonly steps: number;
}

/** The ground at each step of a line: its height, and its `SURFACE_CLASS`. */
export interface Samples {
  readonly heightM: Float64Array;
  readonly surface: Uint8Array;
}

export interface TerrainWindow extends Ground {
  readonly waterLevelM: number;
  readonly warnings: readonly Warning[];
  /** The credit line of each source that gave heights. Never holds a key. */
  readonly credits: readonly string[];
  readonly waterSources: readonly WaterSource[];
  /** A map told the land's cover, such as trees or buildings, somewhere in the window. */
  readonly hasLandCover: boolean;
  /** A download failed, so asking again may give more. Nothing computed from this window should be kept. */
  readonly transient?: boolean;
}
