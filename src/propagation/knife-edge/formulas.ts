// Equation numbers are those of A. Yamamoto, "The Diffraction Propagation of AIS Radio Wave", doi:10.15053/000000096.
import { EARTH_RADIUS_M, type Link } from '../link.ts';
import { type SmoothEarth, sphericalEarthLossDb } from '../spherical-earth.ts';
import { DB_PER_NEPER } from './edge.ts';

/** Eq. 1. */
export function freeSpaceLossDb(distanceM: number, wavelengthM: number): number {
  return DB_PER_NEPER * Math.log((4 * Math.PI * distanceM) / wavelengthM);
}

/** Eq. 3: the first Fresnel zone's radius, `nearM` from one end and `farM` from the other. */
export function fresnelRadiusM(nearM: number, farM: number, wavelengthM: number): number {
  return Math.sqrt((wavelengthM * nearM * farM) / (nearM + farM));
}

/** Eq. 5: ν for an edge that stands `aboveLineM` above the line between two ends. */
export function edgeParameter(aboveLineM: number, nearM: number, farM: number, wavelengthM: number): number {
  return aboveLineM * Math.sqrt((2 / wavelengthM) * (1 / nearM + 1 / farM));
}

/** Eq. 6: what two like edges cost beyond their own losses, from the lengths of the three hops. */
export function twoEdgeCorrectionDb(aM: number, bM: number, cM: number): number {
  return 10 * Math.log10(((aM + bM) * (bM + cM)) / (bM * (aM + bM + cM)));
}

export function earthRadiusM({ flatEarth, kFactor }: Link): number {
  return flatEarth ? Number.POSITIVE_INFINITY : kFactor * EARTH_RADIUS_M;
}

/** How far the Earth's surface has dropped below the station's level. */
export function curvatureDropM(distanceM: number, link: Link): number {
  return (distanceM * distanceM) / (2 * earthRadiusM(link));
}

/** The smooth sea takes no antenna for lower than this. */
export const LOWEST_ANTENNA_M = 1;

export function smoothSea(link: Link): SmoothEarth {
  const { frequencyMhz, polarization } = link;
  return { radiusKm: earthRadiusM(link) / 1000, frequencyGhz: frequencyMhz / 1000, polarization, seaFraction: 1 };
}

/** The sea's own loss, for antennas at these heights above its level. */
export function smoothSeaLossDb(distanceM: number, stationM: number, shipM: number, link: Link): number {
  if (link.flatEarth) return 0;
  return sphericalEarthLossDb(
    {
      distanceKm: distanceM / 1000,
      stationHeightM: Math.max(LOWEST_ANTENNA_M, stationM),
      shipHeightM: Math.max(LOWEST_ANTENNA_M, shipM),
    },
    smoothSea(link),
  );
}
