import type { Warning } from '../../core/warnings.ts';
import type { Bounds } from '../../geo/position.ts';
import type { PlacedObstacle } from '../layer.ts';
import type { SurfaceShapes, Terrain } from '../source.ts';
import { boundsOf, overlaps } from './obstacles.ts';
import { shapesElsewhereWarning } from './warnings.ts';

/** What is worked out once for a set of shapes, since a drag asks for it many times a second. */
interface ShapesIndex {
  /** Alike for shapes that are alike: they reach a worker as a fresh copy with each job. */
  readonly key: string;
  /** The same for the water and land alone. */
  readonly shoreKey: string;
  readonly shoreBounds: readonly Bounds[];
  readonly obstacles: readonly PlacedObstacle[];
}

const indexes = new WeakMap<SurfaceShapes, ShapesIndex>();

/** Two 32-bit multiplicative hashes of the value's JSON. */
function digest(value: unknown): string {
  const json = JSON.stringify(value);
  let [one, other] = [1, 1];
  for (let at = 0; at < json.length; at++) {
    one = Math.imul(one ^ json.charCodeAt(at), 16_777_619);
    other = Math.imul((other << 5) ^ (other >>> 27) ^ json.charCodeAt(at), 2_654_435_761);
  }
  return `${json.length}/${one}/${other}`;
}

export function shapesIndex(shapes: SurfaceShapes): ShapesIndex {
  const known = indexes.get(shapes);
  if (known) return known;
  const shoreKey = digest([shapes.water, shapes.land]);
  const obstacles = shapes.obstacles.map((obstacle) => ({ ...obstacle, bounds: boundsOf(obstacle.rings[0]) }));
  const shoreBounds = [...shapes.water, ...shapes.land].map(({ rings }) => boundsOf(rings[0]));
  const index = { key: `${shoreKey} ${digest(shapes.obstacles)}`, shoreKey, shoreBounds, obstacles };
  indexes.set(shapes, index);
  return index;
}

/** The terrain with the user's polygons in every request. It shares all that the terrain has read. */
export function withShapes(terrain: Terrain, shapes: SurfaceShapes | undefined): Terrain {
  if (!shapes || shapes.water.length + shapes.land.length + shapes.obstacles.length === 0) return terrain;
  return {
    ...terrain,
    shapes,
    shapesKey: shapesIndex(shapes).key,
    load: (request, task) => terrain.load({ shapes, ...request }, task),
  };
}

/** For each kind of polygon of which the terrain has some, and none near a map. */
export function unusedShapesWarnings({ shapes }: Terrain, map: Bounds): Warning[] {
  if (!shapes) return [];
  return (['water', 'land', 'obstacles'] as const)
    .filter((kind) => shapes[kind].length > 0 && !shapes[kind].some(({ rings }) => overlaps(boundsOf(rings[0]), map)))
    .map((kind) => shapesElsewhereWarning(kind, shapes[kind][0].rings[0][0]));
}
