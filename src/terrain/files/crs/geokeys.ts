import { METRES_PER_FOOT } from '../../../core/numbers.ts';
import { RADIANS_PER_DEGREE } from '../../../geo/position.ts';
import { parsePrj, type SpatialReference } from './prj.ts';
import { unknownProjection } from './projection.ts';
import { type CoordinateSystem, METRES_PER_SURVEY_FOOT, metresPerHeightIn, semiMinorM } from './system.ts';

/** By the names that geotiff gives them. The values are whatever the file holds. */
export type GeoKeys = Readonly<Record<string, unknown>>;

const USER_DEFINED = 32767;

/** The codes of GeoTIFF 1.0, section 6.3.3.3, and GDAL's for Hotine's variant B. */
// biome-ignore format: a table
const METHODS: Readonly<Record<number, string>> = {
  1: 'tmerc', 3: 'omerc', 7: 'merc', 8: 'lcc', 9: 'lcc', 10: 'laea', 11: 'aea', 12: 'aeqd', 13: 'eqdc', 14: 'stere',
  15: 'polar', 16: 'sterea', 17: 'eqc', 18: 'cass', 19: 'gnom', 20: 'mill', 21: 'ortho', 22: 'poly', 23: 'robin',
  24: 'sinu', 25: 'vandg', 26: 'nzmg', 27: 'tmerc-south', 28: 'cea', 9815: 'omerc-centre',
};
const LENGTHS_M: Readonly<Record<number, number>> = {
  1025: 0.001,
  1033: 0.01,
  9001: 1,
  9002: METRES_PER_FOOT,
  9003: METRES_PER_SURVEY_FOOT,
  9005: 0.3047972654,
  9036: 1000,
  9037: 0.9143917962,
  9039: 0.201166195164,
  9040: 0.914398414616029,
  9084: 0.914398530744441,
};
const ANGLES_DEG: Readonly<Record<number, number>> = {
  9101: 1 / RADIANS_PER_DEGREE,
  9103: 1 / 60,
  9104: 1 / 3600,
  9105: 0.9,
};

/** The first of several keys that the file has: writers disagree on which to use. */
function numberIn(keys: GeoKeys, ...names: string[]): number | undefined {
  return names.map((name) => keys[`${name}GeoKey`]).find((value) => typeof value === 'number');
}

function codeIn(keys: GeoKeys, name: string): number | undefined {
  const code = numberIn(keys, name);
  return code === USER_DEFINED || code === 0 ? undefined : code;
}

function geodeticPart(keys: GeoKeys): Partial<CoordinateSystem> {
  const semiMajorM = numberIn(keys, 'GeogSemiMajorAxis');
  const inverseFlattening = numberIn(keys, 'GeogInvFlattening');
  const unitRad = numberIn(keys, 'GeogAngularUnitSize');
  const degreesPerUnit =
    ANGLES_DEG[codeIn(keys, 'GeogAngularUnits') ?? 0] ?? (unitRad ? unitRad / RADIANS_PER_DEGREE : 1);
  const meridian = numberIn(keys, 'GeogPrimeMeridianLong');
  const shift = keys.GeogTOWGS84GeoKey;
  return {
    geographicCode: codeIn(keys, 'GeographicType'),
    datumCode: codeIn(keys, 'GeogGeodeticDatum'),
    datumName: /Datum = ([^|]*)/.exec(String(keys.GeogCitationGeoKey))?.[1],
    ellipsoidCode: codeIn(keys, 'GeogEllipsoid'),
    semiMajorM,
    semiMinorM:
      semiMajorM && inverseFlattening !== undefined
        ? semiMinorM(semiMajorM, inverseFlattening)
        : numberIn(keys, 'GeogSemiMinorAxis'),
    meridianDeg: meridian && meridian * degreesPerUnit,
    toWgs84: shift instanceof Float64Array && [3, 7].includes(shift.length) ? [...shift] : undefined,
    degreesPerUnit,
  };
}

function projectionPart(keys: GeoKeys, name: string): Partial<CoordinateSystem> {
  const code = codeIn(keys, 'ProjectedCSType');
  const unit = codeIn(keys, 'ProjLinearUnits');
  const metresPerUnit = unit === undefined ? numberIn(keys, 'ProjLinearUnitSize') : LENGTHS_M[unit];
  if (unit !== undefined && metresPerUnit === undefined && code === undefined) throw unknownProjection(name);
  return {
    code,
    metresPerUnit,
    conversionCode: codeIn(keys, 'Projection'),
    method: METHODS[codeIn(keys, 'ProjCoordTrans') ?? 0],
    parameters: {
      lat: numberIn(keys, 'ProjNatOriginLat', 'ProjFalseOriginLat', 'ProjCenterLat'),
      lon: numberIn(keys, 'ProjStraightVertPoleLong', 'ProjNatOriginLong', 'ProjFalseOriginLong', 'ProjCenterLong'),
      firstParallel: numberIn(keys, 'ProjStdParallel1'),
      secondParallel: numberIn(keys, 'ProjStdParallel2'),
      scale: numberIn(keys, 'ProjScaleAtNatOrigin', 'ProjScaleAtCenter'),
      easting: numberIn(keys, 'ProjFalseEasting', 'ProjCenterEasting', 'ProjFalseOriginEasting'),
      northing: numberIn(keys, 'ProjFalseNorthing', 'ProjCenterNorthing', 'ProjFalseOriginNorthing'),
      azimuth: numberIn(keys, 'ProjAzimuthAngle'),
      gridAngle: numberIn(keys, 'ProjRectifiedGridAngle'),
    },
  };
}

function horizontalSystem(keys: GeoKeys, name: string): CoordinateSystem | undefined {
  // For what the keys cannot say, ArcGIS and GDAL put the whole well-known text in a citation.
  const wkt = /ESRI PE String = (.*)/.exec(String(keys.PCSCitationGeoKey ?? keys.GTCitationGeoKey))?.[1];
  if (wkt && codeIn(keys, 'ProjectedCSType') === undefined) return parsePrj(wkt, name).system;
  const model = numberIn(keys, 'GTModelType');
  const geodetic = geodeticPart(keys);
  if (model === 1 || (model !== 2 && codeIn(keys, 'ProjectedCSType'))) {
    return { projected: true, ...geodetic, ...projectionPart(keys, name) };
  }
  return model === 2 || geodetic.geographicCode
    ? { projected: false, code: geodetic.geographicCode, ...geodetic }
    : undefined;
}

export function geoKeyReference(keys: GeoKeys, name: string): SpatialReference {
  const vertical = codeIn(keys, 'VerticalCSType');
  const bySystem = vertical && metresPerHeightIn(vertical);
  const unitM = LENGTHS_M[codeIn(keys, 'VerticalUnits') ?? 0];
  // Older files pair a system in metres with a unit of feet, and mean the unit.
  const metresPerHeight = unitM && Math.abs(bySystem ?? 1) === 1 ? unitM * (bySystem ?? 1) : bySystem;
  return { system: horizontalSystem(keys, name), metresPerHeight };
}
