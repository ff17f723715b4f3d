import { type LossRaster, SURFACE } from '../../src/coverage/raster.ts';
import { courseBetween, destination } from '../../src/geo/geodesic.ts';
import { cellAt, cellCentre } from '../../src/geo/grid.ts';
import type { Position } from '../../src/geo/position.ts';

type Random = () => number;

const STEP_M = 30;
const LEAST_LANE_M = 9000;
const MAX_TURN_DEG = 45;

export function between(from: Position, to: Position, share: number): Position {
  return { lat: from.lat + (to.lat - from.lat) * share, lon: from.lon + (to.lon - from.lon) * share };
}

function afloat({ grid, surface }: LossRaster, from: Position, to: Position): boolean {
  const steps = Math.ceil(courseBetween(from, to).distanceM / STEP_M);
  for (let step = 0; step <= steps; step++) {
    if (surface[cellAt(grid, between(from, to, step / steps))] !== SURFACE.water) return false;
  }
  return true;
}

export function waterPosition(raster: LossRaster, random: Random): Position {
  for (;;) {
    const cell = Math.floor(random() * raster.surface.length);
    if (raster.surface[cell] === SURFACE.water) return cellCentre(raster.grid, cell);
  }
}

/** Waypoints with open water between them, from anywhere to where the water or the raster ends. */
export function randomLane(raster: LossRaster, random: Random): Position[] {
  for (;;) {
    const lane = [waterPosition(raster, random)];
    let [headingDeg, lengthM] = [random() * 360, 0];
    for (let failures = 0; failures < 40 && lengthM < 2.5 * LEAST_LANE_M; failures++) {
      const turnDeg = (2 * random() - 1) * Math.min(MAX_TURN_DEG, 10 + 2 * failures);
      const course = { bearingDeg: headingDeg + turnDeg, distanceM: 600 + random() * 2500 };
      const next = destination(lane[lane.length - 1], course);
      if (!afloat(raster, lane[lane.length - 1], next)) continue;
      lane.push(next);
      [headingDeg, lengthM, failures] = [course.bearingDeg, lengthM + course.distanceM, 0];
    }
    if (lengthM >= LEAST_LANE_M) return lane;
  }
}

/** One ship's way along a lane: either way round, and off its middle where there is room. */
export function wayAlong(lane: readonly Position[], raster: LossRaster, random: Random): Position[] {
  const way = [...lane];
  const bearingDeg = random() * 360;
  way.forEach((waypoint, index) => {
    const moved = destination(waypoint, { bearingDeg, distanceM: random() * 300 });
    const neighbours = [way[index - 1], way[index + 1]].filter((neighbour) => neighbour !== undefined);
    if (neighbours.every((neighbour) => afloat(raster, neighbour, moved))) way[index] = moved;
  });
  return random() < 0.5 ? way : way.reverse();
}
