import { curvatureDropM } from '../propagation/knife-edge/formulas.ts';
import type { Link } from '../propagation/link.ts';

/** How far the ground falls away from a level radio ray over a distance, as the link's model has it. */
export function earthDropM(distanceM: number, link: Link): number {
  if (link.model !== 'p1812') return curvatureDropM(distanceM, link);
  // ITU-R P.1812, eq. 6: the median factor follows from the fall in refractivity.
  return curvatureDropM(distanceM, { flatEarth: false, kFactor: 157 / (157 - link.deltaN) });
}
