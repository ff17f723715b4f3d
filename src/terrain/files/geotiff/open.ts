import { inputError } from '../../../core/errors.ts';
import { baseName, type RandomAccessFile } from '../../../core/files.ts';
import type { Task } from '../../../core/task.ts';
import type { Warning } from '../../../core/warnings.ts';
import { ABSENT } from '../../source.ts';
import { pictureError } from '../errors.ts';
import { georeference } from '../georeference.ts';
import { ownRasterError } from '../passed-over.ts';
import { AS_STORED, copyPatch, type Raster, type RasterImage, type Selection } from '../raster.ts';
import type { Sidecars } from '../sidecars.ts';
import { type BandReader, bandReader } from './band.ts';
import { type Directory, readDirectories } from './directories.ts';
import { type BlockLayout, layoutOf, UNSIGNED } from './layout.ts';
import { type Metadata, metadataOf } from './metadata.ts';

/** Bits of NewSubfileType. */
const [OVERVIEW, MASK] = [1, 4];

const bandsOf = (directory: Directory): number => directory.number('SamplesPerPixel') ?? 1;
const hasAlpha = (directory: Directory): boolean =>
  bandsOf(directory) === 2 && [1, 2].includes(directory.number('ExtraSamples') ?? 0);

/** Colour, a palette of bytes, black and white, or a satellite's bands. */
function isPicture(directory: Directory): boolean {
  const [photometric, bits] = [
    directory.number('PhotometricInterpretation') ?? 1,
    directory.number('BitsPerSample') ?? 1,
  ];
  const isUnsigned = (directory.number('SampleFormat') ?? UNSIGNED) === UNSIGNED;
  return (photometric > 1 && (photometric !== 3 || bits <= 8)) || bits < 8 || (isUnsigned && bandsOf(directory) >= 3);
}

/** GDAL keeps both marks when it converts or warps a file, and other programs keep one or the other. */
function isOwnRaster(directory: Directory): boolean {
  return (
    directory.text('Software') === 'Shimakage' || /<Item name="SHIMAKAGE"/.test(directory.text('GDAL_METADATA') ?? '')
  );
}

/** Copies the heights that a mask or an alpha band leaves, without harming those that other files gave. */
async function copyMasked(
  heights: BandReader,
  mask: BandReader,
  selection: Selection,
  metadata: Metadata,
  task: Task,
): Promise<void> {
  const { columns, rows } = selection;
  const blank = (): Selection => ({
    ...selection,
    heightsM: new Float32Array(columns.length * rows.length).fill(ABSENT),
    start: 0,
    rowLength: columns.length,
  });
  const [own, maskValues] = [blank(), blank()];
  await heights(own, (patch, box) => copyPatch(patch, box, own, metadata.heightScale), task);
  await mask(maskValues, (patch, box) => copyPatch(patch, box, maskValues, AS_STORED), { signal: task.signal });
  own.heightsM.forEach((heightM, index) => {
    const to = selection.start + Math.floor(index / columns.length) * selection.rowLength + (index % columns.length);
    if (heightM === ABSENT || selection.heightsM[to] > ABSENT) return;
    selection.heightsM[to] = maskValues.heightsM[index] === 0 ? Number.NaN : heightM;
  });
}

function imageOf(layout: BlockLayout, maskLayout: BlockLayout | undefined, metadata: Metadata): RasterImage {
  const heights = bandReader(layout, 0, metadata.noData);
  const alpha = hasAlpha(layout.directory) ? bandReader(layout, 1, undefined) : undefined;
  const mask = maskLayout ? bandReader(maskLayout, 0, undefined) : alpha;
  return {
    width: layout.width,
    height: layout.height,
    copy: (selection, task) =>
      mask
        ? copyMasked(heights, mask, selection, metadata, task)
        : heights(selection, (patch, box) => copyPatch(patch, box, selection, metadata.heightScale), task),
  };
}

async function imagesOf(
  [first, ...rest]: readonly Directory[],
  sidecars: Sidecars,
  metadata: Metadata,
  signal?: AbortSignal,
): Promise<RasterImage[]> {
  const sidecarDirectories = async (extension: string): Promise<Directory[]> => {
    const file = sidecars(extension);
    return file ? readDirectories(file, signal) : [];
  };
  const kind = (directory: Directory): number => (directory.number('NewSubfileType') ?? 0) & (OVERVIEW | MASK);
  const all = [...rest, ...(await sidecarDirectories('ovr'))];
  const masks = [...all.filter((directory) => kind(directory) & MASK), ...(await sidecarDirectories('msk'))].map(
    layoutOf,
  );
  const maskOf = ({ width, height }: BlockLayout): BlockLayout | undefined =>
    masks.find((mask) => mask.width === width && mask.height === height);
  const full = layoutOf(first);
  const overviews = all
    .filter((directory) => kind(directory) === OVERVIEW)
    .map(layoutOf)
    .filter((each) => each.width < full.width && each.height <= full.height && (maskOf(each) || !maskOf(full)))
    .sort((a, b) => b.width - a.width);
  return [full, ...overviews].map((layout) => imageOf(layout, maskOf(layout), metadata));
}

function contentWarnings(directory: Directory, { heightScale, reference, ellipsoidal }: Metadata): Warning[] {
  const name = baseName(directory.file.name);
  const warnings: Warning[] = [];
  if (directory.number('BitsPerSample') === 8 && heightScale.scale === 1 && reference.metresPerHeight === undefined) {
    const text = {
      en: `${name} has 8-bit values, as a hillshade or a grey picture does. They were taken as heights in metres; check that it is an elevation model.`,
      ja: `${name} の値は陰影図やグレースケール画像と同じ 8 ビットです。標高（m）として扱いましたが、標高モデルかどうか確認してください。`,
    };
    warnings.push({ code: 'maybe-picture', text });
  }
  if (bandsOf(directory) > 1 && !hasAlpha(directory)) {
    const text = {
      en: `${name} has ${bandsOf(directory)} bands. The first was taken as the heights.`,
      ja: `${name} にはバンドが ${bandsOf(directory)} 個あります。最初のバンドを標高として扱いました。`,
    };
    warnings.push({ code: 'first-band-used', text });
  }
  if (ellipsoidal) {
    const text = {
      en: `The heights of ${name} are above the ellipsoid, where the sea is not at 0 m. Set the water level to the height that the sea has in it.`,
      ja: `${name} の高さは楕円体高のため、海面が 0 m ではありません。このファイルでの海面の高さを水位に設定してください。`,
    };
    warnings.push({ code: 'ellipsoidal-heights', text });
  }
  return warnings;
}

/** The first band of a GeoTIFF, whatever its values mean. */
export async function geoTiffRaster(
  directories: readonly Directory[],
  sidecars: Sidecars,
  signal?: AbortSignal,
): Promise<Raster> {
  const { name } = directories[0].file;
  const metadata = await metadataOf(directories[0], sidecars, signal);
  const images = await imagesOf(directories, sidecars, metadata, signal);
  const { transform, reference } = metadata;
  if (!transform) {
    throw inputError('no-georeference', {
      en: `${name} does not say where it lies, or has only control points. Give its .tfw and .prj files together with it, or export it again as a GeoTIFF.`,
      ja: `${name} には位置情報がないか、基準点しかありません。同じ名前の .tfw と .prj も一緒に指定するか、GeoTIFF として書き出し直してください。`,
    });
  }
  const georeferenced = await georeference({ name, transform, ...images[0] }, reference);
  const warnings = [...georeferenced.warnings, ...contentWarnings(directories[0], metadata)];
  const maybePicture = warnings.some(({ code }) => code === 'maybe-picture');
  return { name, kind: 'geotiff', projection: georeferenced.projection, transform, images, maybePicture, warnings };
}

export async function openGeoTiff(file: RandomAccessFile, sidecars: Sidecars, signal?: AbortSignal): Promise<Raster> {
  const { name } = file;
  const directories = await readDirectories(file, signal);
  if (isOwnRaster(directories[0])) throw ownRasterError(name);
  if (isPicture(directories[0])) throw pictureError(name);
  return geoTiffRaster(directories, sidecars, signal);
}
