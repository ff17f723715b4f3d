import { inputError, type ShimakageError } from '../../../core/errors.ts';
import { isLikeWgs84 } from '../../../geo/position.ts';
import { EQUATOR_M, mercatorLatitude, mercatorY } from '../../placement.ts';
import { type CoordinateSystem, isListed, type Projection } from './system.ts';

export const GEOGRAPHIC: Projection = {
  id: 'EPSG:4326',
  kind: 'geographic',
  worldWidth: 360,
  project: ({ lat, lon }) => [lon, lat],
  unproject: ([lon, lat]) => ({ lat, lon }),
};

const WEB_MERCATOR: Projection = {
  id: 'EPSG:3857',
  kind: 'mercator',
  worldWidth: EQUATOR_M,
  project: ({ lat, lon }) => [(lon / 360) * EQUATOR_M, (0.5 - mercatorY(lat)) * EQUATOR_M],
  unproject: ([x, y]) => ({ lat: mercatorLatitude(0.5 - y / EQUATOR_M), lon: (x / EQUATOR_M) * 360 }),
};

export function unknownProjection(name: string): ShimakageError {
  return inputError('unsupported-projection', {
    en: `The coordinate system of ${name} is not one that can be read. Convert the file: gdalwarp -t_srs EPSG:4326 -r bilinear in out.tif`,
    ja: `${name} の座標系には対応していません。gdalwarp -t_srs EPSG:4326 -r bilinear in out.tif で変換してください。`,
  });
}

/** The common systems need no library. For the rest, proj4 and the EPSG tables are loaded. */
export async function projectionOf(system: CoordinateSystem, name: string): Promise<Projection> {
  const { projected, code, method, datumName = '', degreesPerUnit = 1, meridianDeg = 0 } = system;
  const inDegrees = Math.abs(degreesPerUnit - 1) < 1e-9 && meridianDeg === 0;
  const isWgs84 = isLikeWgs84(code) || /^(d_)?wgs_?(19)?84$/i.test(datumName);
  if (!projected && inDegrees && isWgs84) return GEOGRAPHIC;
  if (method === 'web-mercator' || isListed(code, '3857 3785 900913 102100')) return WEB_MERCATOR;
  const { proj4Projection } = await import('./proj4-projection.ts');
  const projection = proj4Projection(system);
  if (!projection) throw unknownProjection(name);
  return projection;
}
