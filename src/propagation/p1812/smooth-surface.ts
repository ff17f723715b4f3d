import type { Horizons } from './horizons.ts';
import { peakOf, type Section } from './section.ts';

/** A straight surface under the path, by its height at each end. */
export interface SmoothSurface {
  readonly stationM: number;
  readonly shipM: number;
}

/** One term of eq. 83: twice the area under a step of the profile. */
export function areaTerm(fromKm: number, toKm: number, fromM: number, toM: number): number {
  return (toKm - fromKm) * (toM + fromM);
}

/** One term of eq. 84: six times that area's moment about the station. */
export function momentTerm(fromKm: number, toKm: number, fromM: number, toM: number): number {
  return (toKm - fromKm) * (toM * (2 * toKm + fromKm) + fromM * (toKm + 2 * fromKm));
}

/** Eq. 85: hst. */
export function fitAtStationM(area: number, moment: number, pathKm: number): number {
  return (2 * area * pathKm - moment) / (pathKm * pathKm);
}

/** Eq. 86: hsr. */
export function fitAtShipM(area: number, moment: number, pathKm: number): number {
  return (moment - area * pathKm) / (pathKm * pathKm);
}

/** Attachment 1, §5.6.1: the least-squares line through the ground. */
export function fittedSurface({ distanceKm, heightM }: Section): SmoothSurface {
  let area = 0;
  let moment = 0;
  for (let to = 1; to < distanceKm.length; to++) {
    area += areaTerm(distanceKm[to - 1], distanceKm[to], heightM[to - 1], heightM[to]);
    moment += momentTerm(distanceKm[to - 1], distanceKm[to], heightM[to - 1], heightM[to]);
  }
  const pathKm = distanceKm[distanceKm.length - 1];
  return { stationM: fitAtStationM(area, moment, pathKm), shipM: fitAtShipM(area, moment, pathKm) };
}

/** Eq. 89 and 90: the surface never stands above the ground at a terminal. */
function keptUnderEnds({ heightM }: Section, stationM: number, shipM: number): SmoothSurface {
  return { stationM: Math.min(stationM, heightM[0]), shipM: Math.min(shipM, heightM[heightM.length - 1]) };
}

/** §5.6.2: hstd and hsrd. The surface sinks under an obstacle, so that the obstacle is not counted twice. */
export function diffractionSurface(ground: Section, fitted: SmoothSurface): SmoothSurface {
  const { distanceKm, heightM, stationM, shipM } = ground;
  const last = distanceKm.length - 1;
  const pathKm = distanceKm[last];
  // Eq. 87d.
  const aboveLineM = (sample: number): number =>
    heightM[sample] - (stationM * (pathKm - distanceKm[sample]) + shipM * distanceKm[sample]) / pathKm;

  const obstacleM = peakOf(1, last - 1, aboveLineM).value; // Eq. 87a.
  if (obstacleM <= 0) return keptUnderEnds(ground, fitted.stationM, fitted.shipM); // Eq. 88a and 88b.

  // Eq. 87b and 87c.
  const stationAngle = peakOf(1, last - 1, (sample) => aboveLineM(sample) / distanceKm[sample]).value;
  const shipAngle = peakOf(1, last - 1, (sample) => aboveLineM(sample) / (pathKm - distanceKm[sample])).value;
  // Eq. 88c to 88f.
  const sinkM = obstacleM / (stationAngle + shipAngle);
  return keptUnderEnds(ground, fitted.stationM - sinkM * stationAngle, fitted.shipM - sinkM * shipAngle);
}

/** §5.6.3, eq. 90. */
export function ductingSurface(ground: Section, fitted: SmoothSurface): SmoothSurface {
  return keptUnderEnds(ground, fitted.stationM, fitted.shipM);
}

/** Eq. 91 and 93: hm, the most that the ground between the horizons stands above the surface. */
export function roughnessOf({ distanceKm, heightM }: Section, surface: SmoothSurface, horizons: Horizons): number {
  const slope = (surface.shipM - surface.stationM) / distanceKm[distanceKm.length - 1];
  const aboveM = (sample: number): number => heightM[sample] - (surface.stationM + slope * distanceKm[sample]);
  return peakOf(horizons.station.sample, horizons.ship.sample, aboveM).value;
}
