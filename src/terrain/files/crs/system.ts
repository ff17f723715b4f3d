import { METRES_PER_FOOT } from '../../../core/numbers.ts';
import type { Position } from '../../../geo/position.ts';

/** A map projection's numbers: angles in degrees, offsets in the system's own unit of length. */
export interface ProjectionParameters {
  readonly lat?: number;
  readonly lon?: number;
  readonly firstParallel?: number;
  readonly secondParallel?: number;
  readonly scale?: number;
  readonly easting?: number;
  readonly northing?: number;
  readonly azimuth?: number;
  readonly gridAngle?: number;
}

/** What a file says of its coordinates, whether in GeoTIFF keys or in a `.prj`. Codes are EPSG's. */
export interface CoordinateSystem {
  readonly projected: boolean;
  /** Of the whole system. If it is known, the parts below are not needed. */
  readonly code?: number;
  readonly geographicCode?: number;
  readonly datumCode?: number;
  readonly datumName?: string;
  readonly ellipsoidCode?: number;
  readonly semiMajorM?: number;
  readonly semiMinorM?: number;
  readonly meridianDeg?: number;
  readonly toWgs84?: readonly number[];
  readonly degreesPerUnit?: number;
  readonly metresPerUnit?: number;
  readonly conversionCode?: number;
  /** As proj4 names it, apart from `omerc-centre`, `polar`, `tmerc-south` and `web-mercator`. */
  readonly method?: string;
  readonly parameters?: ProjectionParameters;
}

/** Whether a code is in a list such as `2056 31466-31469`. */
export function isListed(code: number | undefined, list: string): boolean {
  return list.split(' ').some((range) => {
    const [first, last = first] = range.split('-').map(Number);
    return code !== undefined && code >= first && code <= last;
  });
}

export function semiMinorM(semiMajorM: number, inverseFlattening: number): number {
  return inverseFlattening === 0 ? semiMajorM : semiMajorM * (1 - 1 / inverseFlattening);
}

export const METRES_PER_SURVEY_FOOT: number = 1200 / 3937;

const UNIT_NAMES: readonly (readonly [RegExp, number])[] = [
  [/^(m|met(er|re)s?)$/, 1],
  [/^(ft|foot|feet|int(ernationa)?l?(foot|feet))$/, METRES_PER_FOOT],
  [/^(us(survey)?(ft|foot|feet)|(ft|foot|feet)us)$/, METRES_PER_SURVEY_FOOT],
  [/^(dm|decimet(er|re)s?)$/, 0.1],
  [/^(cm|centimet(er|re)s?)$/, 0.01],
  [/^(mm|millimet(er|re)s?)$/, 0.001],
];

/** EPSG's vertical systems that are not heights in metres. */
const VERTICAL_SYSTEMS: readonly (readonly [string, number])[] = [
  ['5702 6360 8052', METRES_PER_SURVEY_FOOT],
  ['5754 6130-6132 8050 8228', METRES_PER_FOOT],
  ['5336 5612 5706 5715 5734 5739 5789 5831 5861-5867 5873 6357 7976 8358 8378 9287-9288 9672', -1],
  ['5614 8051 8897', -METRES_PER_FOOT],
  ['6358-6359 8053', -METRES_PER_SURVEY_FOOT],
];

export function metresPerHeightUnit(name: string): number | undefined {
  const letters = name.toLowerCase().replace(/[^a-z]/g, '');
  return UNIT_NAMES.find(([pattern]) => pattern.test(letters))?.[1];
}

/** Negative for depths. */
export function metresPerHeightIn(verticalCode: number): number {
  return VERTICAL_SYSTEMS.find(([list]) => isListed(verticalCode, list))?.[1] ?? 1;
}

/** Easting and northing in a file's own units. */
export type Point = readonly [x: number, y: number];

/** Between WGS 84 and a file's coordinates. Both ways give NaN where the projection does not reach. */
export interface Projection {
  /** Equal for files whose coordinates mean the same. */
  readonly id: string;
  readonly kind: 'geographic' | 'mercator' | 'other';
  /** How far x runs once round the world, if it is even in longitude. Then `project` keeps to the position's copy. */
  readonly worldWidth?: number;
  /** How far the datum shift may be off, if more than 5 m. Infinite if the datum is not known. */
  readonly datumErrorM?: number;
  readonly inFeet?: boolean;
  project(position: Position): Point;
  unproject(point: Point): Position;
}
