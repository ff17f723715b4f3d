import type { Bounds, Position } from './position.ts';

/** A ship's way. Each leg is the geodesic between two points. */
export interface Route {
  /** The user's own text: escape it wherever it is shown or written. */
  readonly name: string;
  /** Two or more, with longitudes from −180 up to 180. */
  readonly points: readonly Position[];
}

/** One polygon, whose sides are straight in latitude and longitude, as in GeoJSON. */
export interface Area {
  /** The user's own text: escape it wherever it is shown or written. */
  readonly name: string;
  /**
   * The outline, then its holes, wound either way. A ring has three corners or more and does not repeat its first.
   * Longitudes never jump: across the antimeridian they run on past ±180, all rings on the same copy of the world.
   */
  readonly rings: readonly (readonly Position[])[];
}

export function areaBounds({ rings: [outline] }: Area): Bounds {
  const least = (of: (corner: Position) => number): number =>
    outline.reduce((soFar, corner) => Math.min(soFar, of(corner)), Number.POSITIVE_INFINITY);
  return {
    west: least(({ lon }) => lon),
    south: least(({ lat }) => lat),
    east: -least(({ lon }) => -lon),
    north: -least(({ lat }) => -lat),
  };
}
