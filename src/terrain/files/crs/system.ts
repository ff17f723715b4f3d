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
