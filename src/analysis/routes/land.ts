// How much of a route crosses land. It is read from the terrain itself, so the stations and their radius have no say.
import { ShimakageError } from '../../core/errors.ts';
import { isLand } from '../../core/surface.ts';
import type { Task } from '../../core/task.ts';
import { suitedResolutionM } from '../../coverage/resolution.ts';
import { courseBetween, geodesicFrom } from '../../geo/geodesic.ts';
import { type Position, wrapLongitude } from '../../geo/position.ts';
import { chordRangeM } from '../../geo/ranges.ts';
import type { Route } from '../../geo/shapes.ts';
import { DEFAULT_SETTINGS, type Settings } from '../../plan/settings.ts';
import { surfaceAt } from '../../terrain/sample.ts';
import type { Terrain } from '../../terrain/source.ts';

/** A longer route is looked at in longer steps, which keeps down what is downloaded for it. */
const MOST_STEPS = 10_000;
const STEPS_PER_WINDOW = 250;

/** The middle of each step along the legs. */
function evenPositions({ points }: Route, legsM: readonly number[], stepM: number): Position[] {
  const positions: Position[] = [];
  let startM = 0;
  for (const [leg, legM] of legsM.entries()) {
    const along = geodesicFrom(points[leg], courseBetween(points[leg], points[leg + 1]).bearingDeg);
    for (let atM = (positions.length + 0.5) * stepM; atM < startM + legM; atM += stepM) {
      const { lat, lon } = along(atM - startM);
      positions.push({ lat, lon: wrapLongitude(lon) });
    }
    startM += legM;
  }
  return positions;
}

/** Ground that no terrain covers, or that cannot be had, counts as no land. */
export async function landAlong(
  terrain: Terrain,
  route: Route,
  { resolutionM: chosenM, waterLevelM, missing }: Settings,
  { signal }: Task,
): Promise<{ readonly landM: number; readonly stepM: number }> {
  const { points } = route;
  const legsM = points.slice(1).map((to, leg) => courseBetween(points[leg], to).distanceM);
  const lengthM = legsM.reduce((sum, legM) => sum + legM, 0);
  const suitedM =
    chosenM ?? suitedResolutionM(terrain, [points[0], points[legsM.length]], 1000 * DEFAULT_SETTINGS.radiusKm);
  const resolutionM = Math.max(suitedM, lengthM / MOST_STEPS);
  const stepM = lengthM / Math.max(1, Math.ceil(lengthM / resolutionM));
  const positions = evenPositions(route, legsM, stepM);

  let landM = 0;
  for (let first = 0; first < positions.length; first += STEPS_PER_WINDOW) {
    const part = positions.slice(first, first + STEPS_PER_WINDOW);
    const [from, to] = [part[0], part[part.length - 1]];
    // The part lies in an ellipse whose foci are its ends, and so in a corridor as wide as that.
    const aroundM = Math.max(...part.map((position) => chordRangeM(from, position) + chordRangeM(position, to)));
    const radiusM = resolutionM + Math.sqrt(Math.max(0, aroundM ** 2 - chordRangeM(from, to) ** 2)) / 2;
    try {
      const window = await terrain.load(
        { region: { from, to, radiusM }, resolutionM, waterLevelM, missing },
        { signal },
      );
      landM += stepM * part.filter((position) => isLand(surfaceAt(window, position).surface)).length;
    } catch (error) {
      if (!(error instanceof ShimakageError)) throw error;
    }
  }
  return { landM, stepM: resolutionM };
}
