// Equation numbers are those of A. Yamamoto, "The Diffraction Propagation of AIS Radio Wave", doi:10.15053/000000096.
import { EARTH_RADIUS_M, type Link } from '../link.ts';
import { sphericalEarthLossDb } from '../spherical-earth.ts';

/** 20 log₁₀ x is this times ln x, which is the faster logarithm. */
export const DB_PER_NEPER: number = 20 / Math.LN10;
/** Below this ν an edge costs nothing. The paper prints −0.7; ITU-R P.526 has −0.78, where J is zero. */
export const FREE_NU = -0.78;
/** At this ν a summit just touches the first Fresnel zone. */
export const FRESNEL_NU: number = -Math.SQRT2;
/** The rise that starts a hill, and the dip that parts two summits. */
export const PROMINENCE_M = 20;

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

/** Eq. 4 is J(ν) = `EDGE_OFFSET_DB` + 20 log₁₀ of this. Several edges can multiply theirs and share a logarithm. */
export function edgeFactor(nu: number): number {
  const shifted = nu - 0.1;
  return Math.sqrt(shifted * shifted + 1) + shifted;
}

export const EDGE_OFFSET_DB = 6.9;

/** Eq. 4: J(ν). */
export function edgeLossDb(nu: number): number {
  return nu > FREE_NU ? EDGE_OFFSET_DB + DB_PER_NEPER * Math.log(edgeFactor(nu)) : 0;
}

/** §3.2: the share of the first Fresnel disc that a straight edge leaves open. It hides one half at most. */
export function openShare(nu: number): number {
  if (nu <= FRESNEL_NU) return 1;
  if (nu >= 0) return 0.5;
  const clearance = nu / FRESNEL_NU;
  return 1 - (Math.acos(clearance) - clearance * Math.sqrt(1 - clearance * clearance)) / Math.PI;
}

/** §3.2. */
export function blockingLossDb(nu: number): number {
  return 10 * Math.log10(1 / openShare(nu));
}

/** Eq. 6: what two like edges cost beyond their own losses, from the lengths of the three hops. */
export function twoEdgeCorrectionDb(aM: number, bM: number, cM: number): number {
  return 10 * Math.log10(((aM + bM) * (bM + cM)) / (bM * (aM + bM + cM)));
}

/** How far the Earth's surface has dropped below the station's level. */
export function curvatureDropM(distanceM: number, link: Pick<Link, 'flatEarth' | 'kFactor'>): number {
  return link.flatEarth ? 0 : (distanceM * distanceM) / (2 * link.kFactor * EARTH_RADIUS_M);
}

/** The sea's own loss, for antennas at these heights above the water. */
export function smoothSeaLossDb(distanceM: number, stationM: number, shipM: number, link: Link): number {
  if (link.flatEarth) return 0;
  return sphericalEarthLossDb(
    { distanceKm: distanceM / 1000, stationHeightM: Math.max(1, stationM), shipHeightM: Math.max(1, shipM) },
    {
      radiusKm: (link.kFactor * EARTH_RADIUS_M) / 1000,
      frequencyGhz: link.frequencyMhz / 1000,
      polarization: link.polarization,
      seaFraction: 1,
    },
  );
}
