import type { ColourStop } from '../../formats/write/palette.ts';

/** The shader has room for this many. */
export const MOST_STOPS = 8;

/**
 * How a picture's values become colours. It is applied on the GPU, so a new ramp costs nothing.
 * - `steps`: each colour holds above its value; the first also below.
 * - `smooth`: linear between the stops, and level past the ends. Two stops of one value make a jump.
 * - `classes`: values are whole numbers that are never blended; value n takes stop n, counting round again past the last.
 */
export interface Ramp {
  readonly kind: 'steps' | 'smooth' | 'classes';
  /** Rising. */
  readonly stops: readonly ColourStop[];
}
