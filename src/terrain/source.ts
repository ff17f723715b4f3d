import type { Task } from '../core/task.ts';
import type { Text } from '../core/text.ts';
import type { Warning } from '../core/warnings.ts';
import type { Bounds, Position } from '../geo/position.ts';
import type { Region } from '../geo/region.ts';
import type { Area } from '../geo/shapes.ts';
import type { HeightLayer, Obstacle, TerrainWindow } from './layer.ts';

export interface SourceInfo {
  /** For lists and messages. Never holds a key. */
  readonly name: string;
  readonly kind: 'hgt' | 'geotiff' | 'ascii-grid' | 'dted' | 'gsi-xml' | 'tiles' | 'pmtiles' | 'service' | 'bundled';
  readonly credit?: string;
  /** A ring of positions around each part that it covers; absent if that is not known, as for a service. */
  readonly outlines?: readonly (readonly Position[])[];
  /** The finest spacing of its samples on the ground, if that is known. */
  readonly resolutionM?: number;
  /** It stands behind the user's own choice: if it fails, the ground is unknown and the job goes on. */
  readonly fallback?: boolean;
}

/** A file or tile that the region needs and the source does not have. */
export interface Gap {
  /** Such as `N48W123.hgt` or `8/221/101`. */
  readonly name: string;
  readonly bounds: Bounds;
}

/** A layer as its source stores it: metres above sea level, seabed included. */
export interface RawLayer extends HeightLayer {
  /** NaN is a no-data sample inside a file or tile; `ABSENT` marks where the source has no file or tile. */
  readonly heightsM: Float32Array;
  /** Said only if this layer is used. */
  readonly warnings?: readonly Warning[];
}

export const ABSENT: number = Number.NEGATIVE_INFINITY;

export interface SourceReading {
  /** Best first. The caller owns these arrays and changes them in place. */
  readonly layers: readonly RawLayer[];
  readonly gaps: readonly Gap[];
  readonly warnings: readonly Warning[];
  /** Asking again may fill the gaps, so the reading must not be kept. */
  readonly transient?: boolean;
  /** Why gaps were left, if a download failed and the job goes on. They are never taken for sea. */
  readonly failure?: Text;
}

export interface TerrainSource {
  readonly info: SourceInfo;
  /** The sample spacing worth mapping at near a position, or undefined where the source has nothing. */
  resolutionAt(position: Position): number | undefined;
  /**
   * Reads the window that holds the region and two samples more, from the coarsest overview or zoom that is fine
   * enough for `resolutionM`. Files and tiles on one lattice come stitched into one layer.
   */
  read(region: Region, resolutionM: number, task: Task): Promise<SourceReading>;
}

/** The user's polygons. They win over any map and over the heights, and say nothing of what lies outside them. */
export interface SurfaceShapes {
  readonly water: readonly Area[];
  readonly land: readonly Area[];
  readonly obstacles: readonly Obstacle[];
}

export interface TerrainRequest {
  readonly region: Region;
  readonly resolutionM: number;
  readonly waterLevelM: number;
  readonly missing: 'unknown' | 'sea';
  readonly shapes?: SurfaceShapes;
}

/** A list of sources as one: the first with data wins. */
export interface Terrain {
  readonly sources: readonly SourceInfo[];
  /** These two are set by `withShapes`. Results that are kept must be kept under the key. */
  readonly shapes?: SurfaceShapes;
  readonly shapesKey?: string;
  /** As the first source that covers the position answers. */
  resolutionAt(position: Position): number | undefined;
  /** The window is shared and must not be changed. A failed download rejects; it never becomes sea. */
  load(request: TerrainRequest, task?: Task): Promise<TerrainWindow>;
}
