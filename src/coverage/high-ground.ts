import { metresPerDegree } from '../geo/geodesic.ts';
import type { Position } from '../geo/position.ts';

/** Lattice steps from the centre to the rim, and the passes that then close in on the best node. */
const STEPS = 40;
const REFINEMENTS = 3;
/** Ground must be this much higher to be worth moving a mast to. */
const LEAST_GAIN_M = 0.5;

/**
 * The highest ground within `radiusM`, or undefined if the centre is as high as any. `heightAt` gives NaN where no
 * mast can stand. Of places that are equally high, as on a plateau, the nearest wins.
 */
export function highestGround(
  heightAt: (position: Position) => number,
  centre: Position,
  radiusM: number,
): Position | undefined {
  const { eastM, northM } = metresPerDegree(centre.lat);
  const at = (east: number, north: number): Position => ({
    lat: centre.lat + north / northM,
    lon: centre.lon + east / eastM,
  });
  const ownM = heightAt(centre);
  let best = { east: 0, north: 0, heightM: Number.isNaN(ownM) ? Number.NEGATIVE_INFINITY : ownM };
  for (let pass = 0, stepM = radiusM / STEPS; pass <= REFINEMENTS; pass++, stepM /= 4) {
    const [around, reach] = [best, pass === 0 ? STEPS : 4];
    for (let row = -reach; row <= reach; row++) {
      for (let column = -reach; column <= reach; column++) {
        const [east, north] = [around.east + column * stepM, around.north + row * stepM];
        const offM = Math.hypot(east, north);
        const heightM = offM <= radiusM ? heightAt(at(east, north)) : Number.NaN;
        if (heightM > best.heightM || (heightM === best.heightM && offM < Math.hypot(best.east, best.north)))
          best = { east, north, heightM };
      }
    }
  }
  return Number.isFinite(best.heightM) && !(best.heightM - ownM < LEAST_GAIN_M) ? at(best.east, best.north) : undefined;
}
