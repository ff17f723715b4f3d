import { toProj4 } from 'geotiff-geokeys-to-proj4';
import { METRES_PER_FOOT } from '../../../core/numbers.ts';
import { type CoordinateSystem, isListed, METRES_PER_SURVEY_FOOT } from './system.ts';

/** proj4's parameters, without their plus signs. A flag has the empty string. */
export type Proj4Parameters = Record<string, string | number | undefined>;

/** Hotine's variant A counts from the natural origin. The library writes these as variant B, which is 5,000 km off. */
const HOTINE_A =
  '3078 3079 3167 3168 3375 3376 3468 3591 5247 6394 6497 6808 6809 6810 6811 6840 6841 6842 6843 24571 26731 26931 29874';

/** The library's reading of one kind of code. Given several, it lets the wrong one win. */
function lookUpCode(key: string, code: number | undefined): Proj4Parameters | undefined {
  if (code === undefined) return undefined;
  const { proj4, errors, conversionParameters } = toProj4({ [key]: code });
  if (Object.keys(errors).length > 0) return undefined;
  const pairs = proj4.split(' ').map((term) => [...term.slice(1).split('='), ''].slice(0, 2));
  const definition: Proj4Parameters = Object.fromEntries(pairs);
  return definition.proj === 'longlat' ? { ...definition, to_degree: conversionParameters.x } : definition;
}

function geodeticPart(system: CoordinateSystem): Proj4Parameters | undefined {
  const named =
    lookUpCode('GeographicTypeGeoKey', system.geographicCode) ??
    lookUpCode('GeogGeodeticDatumGeoKey', system.datumCode) ??
    lookUpCode('GeogEllipsoidGeoKey', system.ellipsoidCode);
  const a = system.semiMajorM ?? named?.a;
  if (a === undefined) return undefined;
  return { a, b: system.semiMinorM ?? named?.b ?? a, pm: system.meridianDeg ?? named?.pm, towgs84: named?.towgs84 };
}

function projectionPart({ method, parameters = {}, metresPerUnit = 1 }: CoordinateSystem): Proj4Parameters | undefined {
  const { lat, lon = 0, firstParallel, secondParallel, scale = 1, azimuth, gridAngle = azimuth } = parameters;
  const offsets = { x_0: (parameters.easting ?? 0) * metresPerUnit, y_0: (parameters.northing ?? 0) * metresPerUnit };
  const usual = { proj: method, lat_0: lat ?? 0, lon_0: lon, k_0: scale, ...offsets };
  switch (method) {
    case undefined:
      return undefined;
    case 'lcc':
    case 'aea':
    case 'eqdc':
      return { ...usual, lat_1: firstParallel ?? lat, lat_2: secondParallel ?? firstParallel ?? lat };
    case 'merc':
    case 'cea':
    case 'eqc':
      return { ...usual, lat_ts: firstParallel ?? (method === 'merc' ? lat : 0) };
    case 'polar': {
      const trueLat = firstParallel ?? lat ?? 90;
      return { ...usual, proj: 'stere', lat_0: Math.sign(trueLat) * 90, lat_ts: trueLat };
    }
    case 'omerc':
    case 'omerc-centre': {
      const origin = method === 'omerc' ? '' : undefined;
      return {
        ...usual,
        proj: 'omerc',
        lon_0: undefined,
        lonc: lon,
        alpha: azimuth,
        gamma: gridAngle,
        no_uoff: origin,
      };
    }
    case 'tmerc-south':
      return { ...usual, proj: 'tmerc', axis: 'ws' };
    default:
      return usual;
  }
}

/** Corrects what the library writes, or proj4 reads, differently from EPSG. Undefined for what would land far off. */
function corrected(definition: Proj4Parameters, code: number | undefined): Proj4Parameters | undefined {
  const { proj, lat_0, lat_1, lat_ts, lonc, alpha, gamma } = definition;
  const [a, b] = [Number(definition.a), Number(definition.b)];
  // Programs disagree by kilometres on whether plate carrée heeds the ellipsoid.
  if (proj === 'labrd' || (proj === 'eqc' && a !== b)) return undefined;
  if (proj === 'lcc') return { ...definition, lat_1: lat_1 ?? lat_0 };
  if (proj === 'merc' || proj === 'eqc') return { ...definition, lat_ts: Number(lat_ts || lat_1) || undefined };
  if (proj !== 'omerc') return definition;
  if (isListed(code, HOTINE_A)) return { ...definition, no_uoff: '' };
  const isSwiss = Number(alpha) === 90 && Number(gamma) === 90;
  return isSwiss ? { ...definition, proj: 'somerc', lon_0: lonc, rf: a / (a - b), alpha: undefined } : definition;
}

/**
 * A system in proj4's terms, or undefined if it says too little. `to_degree` is the size of a geographic system's
 * unit. Any `towgs84` is the library's, which is often that of the wrong country.
 */
export function proj4Parameters(system: CoordinateSystem): Proj4Parameters | undefined {
  const whole = lookUpCode('ProjectedCSTypeGeoKey', system.code);
  if (whole) {
    // The library has the sizes of yards, links and chains wrong.
    const isUsualUnit = [1, METRES_PER_FOOT, METRES_PER_SURVEY_FOOT].some(
      (unitM) => Math.abs(Number(whole.to_meter ?? 1) - unitM) < 1e-9,
    );
    if (system.metresPerUnit === undefined && !isUsualUnit) return undefined;
    const units = whole.proj === 'longlat' ? {} : { to_meter: system.metresPerUnit ?? whole.to_meter };
    return corrected({ ...whole, ...units }, system.code);
  }
  const geodetic = geodeticPart(system);
  if (!geodetic) return undefined;
  if (!system.projected) return { proj: 'longlat', ...geodetic, to_degree: system.degreesPerUnit };
  const projection = projectionPart(system) ?? lookUpCode('ProjectionGeoKey', system.conversionCode);
  return projection && corrected({ ...projection, ...geodetic, to_meter: system.metresPerUnit }, undefined);
}
