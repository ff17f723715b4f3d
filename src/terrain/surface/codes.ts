import { isLand, SURFACE_CLASS, SURFACE_ORIGINS, surfaceOfHeight } from '../../core/surface.ts';
import type { HeightLayer } from '../layer.ts';

// A layer keeps one byte for each sample: a `SURFACE_CLASS`, and above it the index of its origin.
export const CLASS_MASK = 15;
const ORIGIN_SHIFT = 4;
export const FROM_MAP: number = SURFACE_ORIGINS.indexOf('map') << ORIGIN_SHIFT;
export const FROM_POLYGONS: number = SURFACE_ORIGINS.indexOf('polygons') << ORIGIN_SHIFT;
/** The heights decided, against a map that calls the place land. */
export const MAP_OVERRULED = 64;

/** An index in `SURFACE_ORIGINS`. */
export function originOf(code: number): number {
  return (code >> ORIGIN_SHIFT) & 3;
}

/** The layer's own surface codes or, if it has none, new ones from its heights. */
export function surfaceCodes({ heightsM, surface }: HeightLayer): Uint8Array {
  if (surface) return surface;
  const codes = new Uint8Array(heightsM.length);
  for (let index = 0; index < codes.length; index++) codes[index] = surfaceOfHeight(heightsM[index]);
  return codes;
}

/**
 * Which of four unlike samples gives its surface to a place between them, whose blended height is `heightM`. A shore
 * from a map or a polygon runs halfway between samples. One from the heights runs where the ground leaves the water's
 * level. `upper` and `lower` are the indices of the left samples.
 */
export function decidingSample(
  heightsM: Float32Array,
  surface: Uint8Array,
  upper: number,
  lower: number,
  nearest: number,
  heightM: number,
): number {
  const code = surface[nearest];
  if (originOf(code) > 0 || (code & CLASS_MASK) >= SURFACE_CLASS.land) return nearest;
  if (heightM === heightsM[nearest]) return nearest;
  if (isLand(surface[upper] & CLASS_MASK)) return upper;
  if (isLand(surface[upper + 1] & CLASS_MASK)) return upper + 1;
  if (isLand(surface[lower] & CLASS_MASK)) return lower;
  return isLand(surface[lower + 1] & CLASS_MASK) ? lower + 1 : nearest;
}
