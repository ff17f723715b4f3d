import type { Task } from '../../core/task.ts';
import type { Warning } from '../../core/warnings.ts';
import type { Region } from '../../geo/region.ts';
import type { Placement } from '../layer.ts';

/** WorldCover's classes, and ours for what vector tiles know beyond them. */
export const COVER = {
  /** The map says nothing here. */
  none: 0,
  /** Land whose cover is not known. */
  land: 1,
  trees: 10,
  shrub: 20,
  grass: 30,
  crop: 40,
  built: 50,
  bare: 60,
  snow: 70,
  /** Water of any kind. */
  water: 80,
  sea: 81,
  lake: 82,
  river: 83,
  wetland: 90,
  mangrove: 95,
  moss: 100,
} as const;

/** Classes on a lattice that is fixed to the world, so that every window agrees. */
export interface CoverLayer {
  readonly placement: Placement;
  readonly width: number;
  readonly height: number;
  /** Row by row, values of `COVER`. */
  readonly classes: Uint8Array;
}

export interface CoverReading {
  /** Best first. */
  readonly layers: readonly CoverLayer[];
  readonly warnings: readonly Warning[];
  /** Asking again may give more, so nothing computed from it should be kept. */
  readonly transient?: boolean;
}

export interface CoverInfo {
  /** For lists and messages. Never holds a key. */
  readonly name: string;
  readonly credit?: string;
  /** It is asked only about ground whose heights came from a service. */
  readonly onlyWithServiceHeights?: boolean;
}

/** A map of water and land cover. A download that fails gives a warning; a bad file rejects. */
export interface CoverSource {
  readonly info: CoverInfo;
  read(region: Region, resolutionM: number, task: Task): Promise<CoverReading>;
}

export const WORLDCOVER_CREDIT =
  '© ESA WorldCover project 2021 / Contains modified Copernicus Sentinel data (2021) processed by ESA WorldCover consortium (CC BY 4.0)';
export const OPENMAPTILES_CREDIT = '© OpenMapTiles © OpenStreetMap contributors';
