import type { Position } from './position.ts';
import type { Area } from './shapes.ts';

/** Past this many pairs of sides the search gives up, and the polygon is filled by the even-odd rule as it is. */
const MAX_COMPARISONS = 20_000_000;
/** About 1 cm². */
const LEAST_AREA_DEG2 = 1e-14;

/** Twice the triangle's area, positive if it turns left. */
function turn(a: Position, b: Position, c: Position): number {
  return (b.lon - a.lon) * (c.lat - a.lat) - (b.lat - a.lat) * (c.lon - a.lon);
}

/**
 * A place where two sides cross. Sides that only touch, as in outlines traced from a raster, do not count. turf's
 * `kinks` counts those too, and compares every pair.
 */
export function crossingOf(rings: Area['rings']): Position | undefined {
  const sides = rings
    .flatMap((ring) => ring.map((from, index) => [from, ring[(index + 1) % ring.length]]))
    .map(([from, to]) => (from.lon <= to.lon ? [from, to] : [to, from]))
    .sort(([a], [b]) => a.lon - b.lon);
  let comparisons = 0;
  for (let first = 0; first < sides.length && comparisons < MAX_COMPARISONS; first++) {
    const [a, b] = sides[first];
    for (let second = first + 1; second < sides.length && sides[second][0].lon <= b.lon; second++, comparisons++) {
      const [c, d] = sides[second];
      const [turnC, turnD, turnA, turnB] = [turn(a, b, c), turn(a, b, d), turn(c, d, a), turn(c, d, b)];
      if (turnC * turnD >= 0 || turnA * turnB >= 0) continue;
      if (Math.min(...[turnA, turnB, turnC, turnD].map(Math.abs)) < LEAST_AREA_DEG2) continue;
      const share = turnA / (turnA - turnB);
      return { lat: a.lat + share * (b.lat - a.lat), lon: a.lon + share * (b.lon - a.lon) };
    }
  }
  return undefined;
}

/** Whether all of a ring's corners lie on one line. */
export function isFlat(ring: readonly Position[]): boolean {
  return ring.every(
    (corner, index) => Math.abs(turn(ring[0], corner, ring[(index + 1) % ring.length])) < LEAST_AREA_DEG2,
  );
}

/** Whether a hole reaches beyond the box round its outline. With no crossing, it then lies wholly outside. */
export function hasStrayHole([outline, ...holes]: Area['rings']): boolean {
  return (['lat', 'lon'] as const).some((axis) => {
    const values = Float64Array.from(outline, (corner) => corner[axis]).sort();
    return holes.some((hole) =>
      hole.some((corner) => corner[axis] < values[0] || corner[axis] > values[values.length - 1]),
    );
  });
}
