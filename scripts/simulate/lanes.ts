import { type LossRaster, SURFACE } from '../../src/coverage/raster.ts';
import { courseBetween, destination } from '../../src/geo/geodesic.ts';
import { cellAt, cellCentre } from '../../src/geo/grid.ts';
import type { Position } from '../../src/geo/position.ts';

type Random = () => number;

const STEP_M = 30;
const SHORTEST_HALF_LANE_M = 1500;
const LONGEST_HALF_LANE_M = 7000;
const MAX_TURN_DEG = 60;

export function between(from: Position, to: Position, share: number): Position {
  return { lat: from.lat + (to.lat - from.lat) * share, lon: from.lon + (to.lon - from.lon) * share };
}

function isAllWater({ grid, surface }: LossRaster, from: Position, to: Position): boolean {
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

/** Waypoints with open water between them, on from `start` until the water ends or the line is long enough. */
function halfLane(raster: LossRaster, start: Position, firstHeadingDeg: number, random: Random): Position[] {
  const waypoints = [start];
  let [headingDeg, lengthM] = [firstHeadingDeg, 0];
  for (let failures = 0; failures < 40 && lengthM < LONGEST_HALF_LANE_M; failures++) {
    const turnDeg = (2 * random() - 1) * Math.min(MAX_TURN_DEG, 5 + 2 * failures);
    const course = { bearingDeg: headingDeg + turnDeg, distanceM: 300 + random() * 1500 };
    const next = destination(waypoints[waypoints.length - 1], course);
    if (!isAllWater(raster, waypoints[waypoints.length - 1], next)) continue;
    waypoints.push(next);
    [headingDeg, lengthM, failures] = [course.bearingDeg, lengthM + course.distanceM, 0];
  }
  return lengthM < SHORTEST_HALF_LANE_M ? [] : waypoints;
}

/** A lane through water of about `lossDb`, or of as near to it as has room for one. */
export function laneThrough(raster: LossRaster, lossDb: number, random: Random): Position[] {
  for (let slackDb = 1; ; slackDb += 1e-4) {
    const middle = waterPosition(raster, random);
    if (Math.abs(raster.lossDb[cellAt(raster.grid, middle)] - lossDb) > slackDb) continue;
    const headingDeg = random() * 360;
    const [ahead, astern] = [headingDeg, headingDeg + 180].map((bearingDeg) =>
      halfLane(raster, middle, bearingDeg, random),
    );
    if (ahead.length > 0 && astern.length > 0) return [...astern.slice(1).reverse(), ...ahead];
  }
}

/** One ship's way along a lane: either way round, and off its middle where there is room. */
export function wayAlong(lane: readonly Position[], raster: LossRaster, random: Random): Position[] {
  const way = [...lane];
  const bearingDeg = random() * 360;
  way.forEach((waypoint, index) => {
    const moved = destination(waypoint, { bearingDeg, distanceM: random() * 300 });
    const neighbours = [way[index - 1], way[index + 1]].filter((neighbour) => neighbour !== undefined);
    if (neighbours.every((neighbour) => isAllWater(raster, neighbour, moved))) way[index] = moved;
  });
  return random() < 0.5 ? way : way.reverse();
}
