import { type Affine, affine, sublattice } from '../affine.ts';
import { geoKeyReference } from '../crs/geokeys.ts';
import { parsePrj, type SpatialReference } from '../crs/prj.ts';
import { metresPerHeightUnit } from '../crs/system.ts';
import { prjReference } from '../georeference.ts';
import type { HeightScale } from '../raster.ts';
import { type Sidecars, sidecarText } from '../sidecars.ts';
import { badHeader, type Directory } from './directories.ts';

/** What a GeoTIFF's tags and sidecars say of its first band. As in GDAL, an `.aux.xml` overrides the tags. */
export interface Metadata {
  readonly transform?: Affine;
  readonly reference: SpatialReference;
  readonly heightScale: HeightScale;
  readonly noData?: number;
  /** Its heights are above the ellipsoid, not the sea. */
  readonly ellipsoidal: boolean;
}

const PIXEL_IS_POINT = 2;

function tagTransform(directory: Directory, isPoint: boolean): Affine | undefined {
  const [matrix, tie, size] = ['ModelTransformation', 'ModelTiepoint', 'ModelPixelScale'].map(directory.numbers);
  const half = isPoint ? 0.5 : 0;
  if (tie.length >= 6 && size.length >= 2 && size[0] !== 0 && size[1] !== 0) {
    // GDAL takes a negative height of a sample as a mistake, not as a raster that runs north.
    return sublattice(
      affine([tie[3], size[0], 0, tie[4], 0, -Math.abs(size[1])]),
      [-tie[0] - half, -tie[1] - half],
      [1, 1],
    );
  }
  if (matrix.length !== 16) return undefined;
  return sublattice(affine([3, 0, 1, 7, 4, 5].map((index) => matrix[index])), [-half, -half], [1, 1]);
}

async function worldFileTransform(sidecars: Sidecars, signal?: AbortSignal): Promise<Affine | undefined> {
  const file = sidecars('tfw', 'tifw', 'tiffw', 'wld');
  if (!file) return undefined;
  const numbers = (await sidecarText(file, signal)).replaceAll(',', '.').trim().split(/\s+/).map(Number);
  // A world file gives the centre of the first sample.
  return sublattice(affine([4, 0, 2, 5, 1, 3].map((index) => numbers[index])), [-0.5, -0.5], [1, 1]);
}

/** The text of the first element whose opening tag matches. GDAL's XML is too flat to need a parser. */
function element(xml: string, matches: (openingTag: string) => boolean): string | undefined {
  for (const [, tag, content] of xml.matchAll(/<([^<>]*)>([^<]*)/g)) {
    if (matches(tag)) return content.replaceAll('&quot;', '"').trim() || undefined;
  }
  return undefined;
}

export async function metadataOf(directory: Directory, sidecars: Sidecars, signal?: AbortSignal): Promise<Metadata> {
  const { name } = directory.file;
  const keys = directory.geoKeys();
  const auxFile = sidecars('aux.xml');
  const [auxXml] = (auxFile ? await sidecarText(auxFile, signal) : '').split('</PAMRasterBand>');
  const aux = (wanted: string): string | undefined => element(auxXml, (tag) => tag.split(/\s/)[0] === wanted);
  const item = (role: string): string | undefined =>
    element(
      directory.text('GDAL_METADATA') ?? '',
      (tag) => tag.includes(`role="${role}"`) && tag.includes('sample="0"'),
    );

  const [auxSystem, auxTransform] = [aux('SRS'), aux('GeoTransform')?.split(',').map(Number)];
  const keyed = geoKeyReference(keys, name);
  const stated = auxSystem ? parsePrj(auxSystem, name) : keyed.system ? keyed : await prjReference(sidecars, signal);
  const reference = { ...stated, metresPerHeight: stated.metresPerHeight ?? keyed.metresPerHeight };
  const transform = auxTransform
    ? affine(auxTransform)
    : (tagTransform(directory, keys.GTRasterTypeGeoKey === PIXEL_IS_POINT) ??
      (await worldFileTransform(sidecars, signal)));

  // With a vertical system, the tie point and the sample's size have a third part, which scales the heights.
  const [tie, size] = [directory.numbers('ModelTiepoint'), directory.numbers('ModelPixelScale')];
  const isTied = reference.metresPerHeight !== undefined && tie.length >= 6 && size.length >= 3 && size[2] !== 0;
  const scale = Number(aux('Scale') ?? item('scale') ?? (isTied ? size[2] : 1));
  const offset = Number(aux('Offset') ?? item('offset') ?? (isTied ? tie[5] - tie[2] * size[2] : 0));
  if (!Number.isFinite(scale + offset)) throw badHeader(name);
  const unitM = metresPerHeightUnit(aux('UnitType') ?? item('unittype') ?? '');
  const metresPerHeight = unitM ? unitM * Math.sign(reference.metresPerHeight ?? 1) : reference.metresPerHeight;
  const noData = (aux('NoDataValue') ?? directory.text('GDAL_NODATA'))?.trim().replace(',', '.');
  const vertical = Number(keys.VerticalCSTypeGeoKey);
  return {
    transform,
    reference: { ...reference, metresPerHeight },
    heightScale: { scale: scale * (metresPerHeight ?? 1), offset: offset * (metresPerHeight ?? 1) },
    noData: noData ? Number(noData) : undefined,
    ellipsoidal: vertical === 4979 || (vertical >= 5001 && vertical <= 5033),
  };
}
