// turf's distances are on a sphere, and up to 0.5 % off.
import geographiclib from 'geographiclib-geodesic';
import { type Position, RADIANS_PER_DEGREE } from './position.ts';

const { Geodesic } = geographiclib;
const UNROLLED = Geodesic.STANDARD | Geodesic.LONG_UNROLL;
const SEMI_MAJOR_AXIS_M = 6378137;
const ECCENTRICITY_SQUARED = 0.00669437999014;

export interface Course {
  readonly distanceM: number;
  /** Clockwise from true north at the start, from 0 up to 360. */
  readonly bearingDeg: number;
}

/** The shortest way between two positions on WGS 84. */
export function courseBetween(from: Position, to: Position): Course {
  const { s12 = 0, azi1 = 0 } = Geodesic.WGS84.Inverse(from.lat, from.lon, to.lat, to.lon);
  return { distanceM: s12, bearingDeg: (azi1 + 360) % 360 };
}

/** Positions along one geodesic. Longitudes run on past ±180 instead of jumping. */
export function geodesicFrom(from: Position, bearingDeg: number): (distanceM: number) => Position {
  const line = Geodesic.WGS84.DirectLine(from.lat, from.lon, bearingDeg, 0);
  return (distanceM: number): Position => {
    const { lat2 = Number.NaN, lon2 = Number.NaN } = line.Position(distanceM, UNROLLED);
    return { lat: lat2, lon: lon2 };
  };
}

/** Where a course ends. The longitude runs on past ±180 instead of jumping. */
export function destination(from: Position, course: Course): Position {
  return geodesicFrom(from, course.bearingDeg)(course.distanceM);
}

/** The ground length of one degree of latitude and of longitude. */
export function metresPerDegree(lat: number): { readonly northM: number; readonly eastM: number } {
  const wSquared = 1 - ECCENTRICITY_SQUARED * Math.sin(lat * RADIANS_PER_DEGREE) ** 2;
  const primeVerticalM = SEMI_MAJOR_AXIS_M / Math.sqrt(wSquared);
  return {
    northM: ((primeVerticalM * (1 - ECCENTRICITY_SQUARED)) / wSquared) * RADIANS_PER_DEGREE,
    eastM: primeVerticalM * Math.cos(lat * RADIANS_PER_DEGREE) * RADIANS_PER_DEGREE,
  };
}
