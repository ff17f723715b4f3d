import proj4, { type Converter } from 'proj4';
import { METRES_PER_FOOT } from '../../../core/numbers.ts';
import { longitudeNear, type Position } from '../../../geo/position.ts';
import { knownDatum } from './datums.ts';
import { type Proj4Parameters, proj4Parameters } from './proj4-parameters.ts';
import type { CoordinateSystem, Point, Projection } from './system.ts';

const NOWHERE: Point = [Number.NaN, Number.NaN];

function datumShift(
  system: CoordinateSystem,
  { a, b, towgs84 }: Proj4Parameters,
): { towgs84?: string; errorM?: number } {
  const datum = knownDatum(system);
  if (system.toWgs84 && (!datum || datum.accuracyM)) return { towgs84: system.toWgs84.join() };
  if (datum) return { towgs84: datum.toWgs84, errorM: datum.accuracyM };
  // Apart from the few in the table, frames on GRS 80 or the WGS 84 ellipsoid are all but WGS 84 itself.
  if (Math.abs(Number(a) - 6378137) < 1.5 && Math.abs(Number(b) - 6356752.3) < 1.5) return {};
  return { towgs84: towgs84?.toString(), errorM: Number.POSITIVE_INFINITY };
}

/** proj4 answers a point that it cannot reach with null, infinity or a throw. */
function convertPoint(convert: (point: number[]) => number[], x: number, y: number): Point {
  try {
    const [first, second] = convert([x, y]);
    return Number.isFinite(first) && Number.isFinite(second) ? [first, second] : NOWHERE;
  } catch {
    return NOWHERE;
  }
}

function converter(terms: string): Converter | undefined {
  try {
    return proj4('WGS84', terms);
  } catch {
    return undefined;
  }
}

/** Undefined if the system says too little or proj4 lacks its method. */
export function proj4Projection(system: CoordinateSystem): Projection | undefined {
  const definition = proj4Parameters(system);
  if (!definition) return undefined;
  const { towgs84, errorM } = datumShift(system, definition);
  // GeoTIFF puts the easting first whatever EPSG's order is, so of the axes only their senses count.
  const { axis = '', to_degree = 1, ellps: _, ...rest } = definition;
  const terms = Object.entries({ ...rest, towgs84 })
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => (value === '' ? `+${key}` : `+${key}=${value}`))
    .sort()
    .join(' ');
  const convert = converter(terms);
  if (!convert) return undefined;
  const geographic = definition.proj === 'longlat';
  const unit = geographic ? Number(to_degree) : 1;
  // Krovak's own axes, southing and westing, are the exception: GDAL keeps their order.
  const swapped = axis === 'sw';
  const [unitX, unitY] = [/w/.test(`${axis}`) ? -unit : unit, /s/.test(`${axis}`) ? -unit : unit];
  return {
    id: `${terms} ${unitX} ${unitY} ${swapped}`,
    kind: 'other',
    worldWidth: geographic ? 360 / unit : undefined,
    datumErrorM: errorM,
    inFeet: Math.abs(Number(definition.to_meter) - METRES_PER_FOOT) < 1e-4,
    project: ({ lat, lon }: Position): Point => {
      const [x, y] = convertPoint(convert.forward, lon, lat);
      return swapped ? [y / unitY, x / unitX] : [(geographic ? longitudeNear(x, lon) : x) / unitX, y / unitY];
    },
    unproject: (point: Point): Position => {
      const [x, y] = swapped ? point.toReversed() : point;
      const [lon, lat] = convertPoint(convert.inverse, x * unitX, y * unitY);
      return { lat, lon: geographic ? longitudeNear(lon, x * unitX) : lon };
    },
  };
}
