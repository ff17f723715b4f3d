import type { Heading } from './link.ts';

/** One ray of a sweep: a profile in equal steps, with the ship at each wanted sample in turn. */
export interface Ray {
  heading: Heading;
  /** As in `Profile`, and all known up to `lastSample`. */
  readonly heightM: Float64Array;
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
