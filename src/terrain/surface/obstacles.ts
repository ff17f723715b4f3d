import { SURFACE_CLASS } from '../../core/surface.ts';
import { type Bounds, longitudeNear, type Position } from '../../geo/position.ts';
import type { PlacedObstacle, Samples, Segment } from '../layer.ts';

// Obstacles stay polygons, and each line is cut with them exactly. Drawn into the terrain, a crane would be as wide as
// a sample, and would lift the station beside it.

/** Those that may touch a box, on any copy of the world. */
export function obstaclesIn(obstacles: readonly PlacedObstacle[], box: Bounds): PlacedObstacle[] {
  return obstacles.filter(({ bounds }) => overlaps(bounds, box));
}

export function overlaps(a: Bounds, b: Bounds): boolean {
  if (a.south > b.north || a.north < b.south) return false;
  const [middleA, middleB] = [(a.west + a.east) / 2, (b.west + b.east) / 2];
  return Math.abs(longitudeNear(middleA, middleB) - middleB) <= (a.east - a.west + b.east - b.west) / 2;
}

export function boundsOf(positions: readonly Position[]): Bounds {
  let [west, south, east, north] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const { lat, lon } of positions) {
    [west, south, east, north] = [Math.min(west, lon), Math.min(south, lat), Math.max(east, lon), Math.max(north, lat)];
  }
  return { west, south, east, north };
}

/** Where the endless line from a position enters and leaves an obstacle, in order, as multiples of `step`. */
function crossings({ rings, bounds }: PlacedObstacle, from: Position, step: Position): number[] {
  const fromLon = longitudeNear(from.lon, bounds.west);
  const side = ({ lat, lon }: Position): number => (lon - fromLon) * step.lat - (lat - from.lat) * step.lon;
  const along = ({ lat, lon }: Position): number =>
    ((lon - fromLon) * step.lon + (lat - from.lat) * step.lat) / (step.lon ** 2 + step.lat ** 2);
  const found: number[] = [];
  for (const ring of rings) {
    let before = ring[ring.length - 1];
    for (const corner of ring) {
      const [a, b] = [side(before), side(corner)];
      if (a > 0 !== b > 0) found.push(along(before) + ((along(corner) - along(before)) * a) / (a - b));
      before = corner;
    }
  }
  return found.sort((a, b) => a - b);
}

const EASTWARD = { lat: 0, lon: 1 };

/** The height of the tallest obstacle that stands on a position, or 0. */
export function obstacleHeightM(obstacles: readonly PlacedObstacle[], position: Position): number {
  const box = { west: position.lon, east: position.lon, south: position.lat, north: position.lat };
  let tallestM = 0;
  for (const obstacle of obstacles) {
    if (obstacle.heightM <= tallestM || !overlaps(obstacle.bounds, box)) continue;
    if (crossings(obstacle, position, EASTWARD).filter((at) => at > 0).length % 2 === 1) tallestM = obstacle.heightM;
  }
  return tallestM;
}

/** The obstacles that one line meets, gathered segment by segment. */
export class ObstacleHits {
  /** The height of the tallest that each sample lies in, and of the tallest that falls between it and a neighbour. */
  private readonly inside = new Map<number, number>();
  private readonly between = new Map<number, number>();

  add(obstacles: readonly PlacedObstacle[], { from, to, first, steps }: Segment): void {
    const toLon = longitudeNear(to.lon, from.lon);
    const step = steps > 0 ? { lat: (to.lat - from.lat) / steps, lon: (toLon - from.lon) / steps } : EASTWARD;
    for (const obstacle of obstaclesIn(obstacles, boundsOf([from, { lat: to.lat, lon: toLon }]))) {
      const mark = (marks: Map<number, number>, sample: number): unknown =>
        marks.set(first + sample, Math.max(obstacle.heightM, marks.get(first + sample) ?? 0));
      const at = crossings(obstacle, from, step);
      for (let pair = 0; pair < at.length; pair += 2) {
        const [enters, leaves] = [Math.max(at[pair], 0), Math.min(at[pair + 1], steps)];
        if (enters > leaves) continue;
        if (Math.ceil(enters) > leaves) mark(this.between, Math.round((enters + leaves) / 2));
        for (let sample = Math.ceil(enters); sample <= leaves; sample++) mark(this.inside, sample);
      }
    }
  }

  /**
   * Raises the samples up to `lastSample` that lie in an obstacle. One that falls between samples raises the nearest,
   * but never an end of the line, where an antenna would stand on it.
   */
  raise({ heightM, surface }: Samples, lastSample: number): void {
    const risesM = new Map(this.inside);
    for (const [nearest, riseM] of lastSample > 1 ? this.between : []) {
      if (nearest > lastSample) continue;
      const sample = Math.min(Math.max(nearest, 1), lastSample - 1);
      risesM.set(sample, Math.max(riseM, risesM.get(sample) ?? 0));
    }
    for (const [sample, riseM] of risesM) {
      if (sample > lastSample || surface[sample] === SURFACE_CLASS.unknown) continue;
      heightM[sample] += riseM;
      surface[sample] = SURFACE_CLASS.obstacle;
    }
  }

  /** Marks the samples that lie in an obstacle, for a row of cells. */
  markInside(surface: Uint8Array): void {
    for (const sample of this.inside.keys()) {
      if (surface[sample] !== SURFACE_CLASS.unknown) surface[sample] = SURFACE_CLASS.obstacle;
    }
  }
}
