import { surfaceOfHeight } from '../core/surface.ts';
import type { Heading } from './link.ts';

/** The radio-climatic zones of ITU-R P.1812, by the codes of its Table 3. */
export const CLIMATE = { sea: 1, coastal: 3, inland: 4 } as const;

/** The ground under a path. Sample 0 is the station and the last is the ship. */
export interface Profile {
  /** From the station: 0 first, then rising. The steps need not be equal. */
  readonly distanceM: Float64Array;
  /** Above the water level, before curvature. The sea is at 0 and a lake at its own level; land may be lower. */
  readonly heightM: Float64Array;
  /** A `SURFACE_CLASS` for each sample. A profile of bare heights has none, so read it with `surfaceOf`. */
  readonly surface?: Uint8Array;
  /** For each sample, what decided its surface, as an index in `SURFACE_ORIGINS`. */
  readonly surfaceOrigin?: Uint8Array;
  /** Given only by a profile file; otherwise a model derives what it needs from the heights. */
  readonly clutterM?: Float64Array;
  /** A `CLIMATE` code for each sample, given only by a profile file. */
  readonly climate?: Uint8Array;
}

export function surfaceOf({ heightM, surface }: Pick<Profile, 'heightM' | 'surface'>): Uint8Array {
  return surface ?? Uint8Array.from(heightM, surfaceOfHeight);
}

/** One ray of a sweep: a profile in equal steps, with the ship at each wanted sample in turn. */
export interface Ray {
  heading: Heading;
  /** As in `Profile`, and all known up to `lastSample`. */
  readonly heightM: Float64Array;
  readonly surface: Uint8Array;
  lastSample: number;
  /** Not 0 where the loss is needed. Every sample carries state outward, but only these are evaluated. */
  readonly wanted: Uint8Array;
}

/** The spacing and greatest length of the rays that a sweeper will be given. */
export interface RayShape {
  readonly stepM: number;
  readonly maxSample: number;
}

/**
 * The sweep form of a model. It sets `lossDb[n]` for each wanted n from 1 to `lastSample` to what the path form gives
 * on samples 0 to n. It serves many rays, from many stations, and one ray never affects the next.
 */
export interface RaySweeper {
  sweep(ray: Ray, lossDb: Float32Array): void;
}
