import { RADIANS_PER_DEGREE } from '../../geo/position.ts';
import { EARTH_RADIUS_M, type Heading } from '../link.ts';

const EARTH_RADIUS_KM = EARTH_RADIUS_M / 1000;

/** Eq. 6 and 7a: ae. */
export function medianRadiusKm(deltaN: number): number {
  return (157 / (157 - deltaN)) * EARTH_RADIUS_KM;
}

/** Eq. 7b: aβ, the effective radius exceeded for β0 % of the time. */
export const ANOMALOUS_RADIUS_KM: number = 3 * EARTH_RADIUS_KM;

/** The latitude half way along a great circle. */
export function centreLatitudeDeg({ from, bearingDeg }: Heading, distanceKm: number): number {
  const start = from.lat * RADIANS_PER_DEGREE;
  const arc = distanceKm / 2 / EARTH_RADIUS_KM;
  const northward = Math.cos(start) * Math.cos(bearingDeg * RADIANS_PER_DEGREE);
  return Math.asin(Math.sin(start) * Math.cos(arc) + northward * Math.sin(arc)) / RADIANS_PER_DEGREE;
}

/** Eq. 3: τ, which runs from 0 to 1 as the longest inland stretch grows. */
export function inlandFactor(longestInlandKm: number): number {
  return 1 - Math.exp(-0.000412 * longestInlandKm ** 2.41);
}

/** Eq. 2: log μ1, how much land discourages ducts. */
export function logLandFactor(longestLandKm: number, tau: number): number {
  const sum =
    Math.exp((-Math.LN10 * longestLandKm) / (16 - 6.6 * tau)) + Math.exp(-Math.LN10 * 5 * (0.496 + 0.354 * tau));
  return Math.min(0, 0.2 * Math.log10(sum));
}

/** Eq. 4 and 5: log β0, β0 being the percentage of time for which the lowest 100 m of air can form a duct. */
export function logAnomalyPercent(logMu1: number, latitudeDeg: number): number {
  const latitude = Math.abs(latitudeDeg);
  if (latitude > 70) return Math.log10(4.17) + logMu1 + 0.3 * logMu1;
  return -0.015 * latitude + 1.67 + logMu1 + (-0.935 + 0.0176 * latitude) * logMu1;
}
