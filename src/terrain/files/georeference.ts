import { inputError } from '../../core/errors.ts';
import { baseName } from '../../core/files.ts';
import type { Warning } from '../../core/warnings.ts';
import { type Affine, pointAt } from './affine.ts';
import { parsePrj, type SpatialReference } from './crs/prj.ts';
import { GEOGRAPHIC, projectionOf } from './crs/projection.ts';
import type { Projection } from './crs/system.ts';
import { type Sidecars, sidecarText } from './sidecars.ts';

interface UnreferencedRaster {
  readonly name: string;
  readonly width: number;
  readonly height: number;
  readonly transform: Affine;
}

/** No elevation file in metres has samples this close, and none in degrees has them further apart. */
const MAX_GUESSED_CELL_DEG = 0.02;

export async function prjReference(sidecars: Sidecars, signal?: AbortSignal): Promise<SpatialReference> {
  const prj = sidecars('prj');
  return prj ? parsePrj(await sidecarText(prj, signal), prj.name) : {};
}

function guessedDegrees({ name, width, height, transform }: UnreferencedRaster): Warning {
  const corners = [pointAt(transform, 0.5, 0.5), pointAt(transform, width - 0.5, height - 0.5)];
  const fits = corners.every(([lon, lat]) => lon >= -181 && lon <= 361 && Math.abs(lat) <= 90.001);
  if (!fits || Math.abs(transform.xPerColumn) > MAX_GUESSED_CELL_DEG) {
    throw inputError('no-georeference', {
      en: `${name} does not name its coordinate system. Give its .prj file together with it, or assign one: gdal_translate -a_srs EPSG:n in out.tif`,
      ja: `${name} には座標系の情報がありません。同じ名前の .prj ファイルも一緒に指定するか、gdal_translate -a_srs EPSG:n in out.tif で座標系を付けてください。`,
    });
  }
  const text = {
    en: `${baseName(name)} does not name its coordinate system. Its numbers look like degrees, so they were taken as WGS 84. Check that the coast lines up.`,
    ja: `${baseName(name)} には座標系の情報がありません。数値が度に見えるため WGS 84 として扱いました。海岸線が合っているか確認してください。`,
  };
  return { code: 'crs-assumed', text };
}

function datumWarning(name: string, errorM: number): Warning {
  if (Number.isFinite(errorM)) {
    const text = {
      en: `${name} is on an old datum, so its terrain may lie up to about ${errorM} m from its true place.`,
      ja: `${name} は旧測地系のため、地形の位置が最大 ${errorM} m ほどずれることがあります。`,
    };
    return { code: 'datum-approximate', text };
  }
  const text = {
    en: `The shift from the datum of ${name} to WGS 84 is not known, so its terrain may lie some hundreds of metres from its true place. Convert it: gdalwarp -t_srs EPSG:4326 -r bilinear in out.tif`,
    ja: `${name} の測地系から WGS 84 への変換量が分からないため、地形の位置が数百 m ずれることがあります。gdalwarp -t_srs EPSG:4326 -r bilinear in out.tif で変換してください。`,
  };
  return { code: 'datum-unknown', text };
}

function heightUnitWarning(name: string): Warning {
  const text = {
    en: `${name} has coordinates in feet but no unit for its heights, which were taken as metres. If they are feet, say so: gdal_translate in out.tif, then gdal_edit.py -units ft out.tif`,
    ja: `${name} の座標はフィート単位ですが、標高の単位がないためメートルとして扱いました。フィートの場合は、gdal_translate in out.tif の後に gdal_edit.py -units ft out.tif で単位を付けてください。`,
  };
  return { code: 'height-unit-assumed', text };
}

/** A raster's projection, and a warning for all that had to be assumed. */
export async function georeference(
  raster: UnreferencedRaster,
  { system, metresPerHeight }: SpatialReference,
): Promise<{ projection: Projection; warnings: Warning[] }> {
  if (!system) return { projection: GEOGRAPHIC, warnings: [guessedDegrees(raster)] };
  const projection = await projectionOf(system, raster.name);
  const warnings = projection.datumErrorM ? [datumWarning(baseName(raster.name), projection.datumErrorM)] : [];
  if (projection.inFeet && metresPerHeight === undefined) warnings.push(heightUnitWarning(baseName(raster.name)));
  return { projection, warnings };
}
