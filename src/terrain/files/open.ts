import { inputError } from '../../core/errors.ts';
import { baseName, type RandomAccessFile } from '../../core/files.ts';
import type { Task } from '../../core/task.ts';
import type { TerrainSource } from '../source.ts';
import { extractFiles, isSidecar } from './archives.ts';
import { isAsciiGrid, openAsciiGrid } from './ascii-grid.ts';
import { notElevation, pictureError } from './errors.ts';
import { type HgtTile, hgtSources, hgtTile } from './hgt.ts';
import { mosaicSources } from './mosaic.ts';
import type { Raster } from './raster.ts';
import { type Sidecars, sidecarFinder } from './sidecars.ts';

export { isElevationFile } from './archives.ts';

const HEAD_BYTES = 4096;
const TIFF = /^(II[*+]\0|MM\0[*+])/;
const PICTURE = /^(.PNG|ÿØÿ|GIF8|RIFF.{4}WEBP)/s;
/** The quality and water layers that ASTER, ALOS and Copernicus ship beside their heights, on the same lattice. */
const COMPANION = /^(.*)_(num|msk|stk|edm|flm|hem|wbm)\.tiff?$/i;

function withoutCompanions(files: readonly RandomAccessFile[]): RandomAccessFile[] {
  const tileOf = (stem: string): string => baseName(stem).toLowerCase();
  const tiles = new Set(files.map(({ name }) => tileOf(name).replace(/_d[es]m\.tiff?$/, '')));
  return files.filter(({ name }) => !tiles.has(tileOf(COMPANION.exec(name)?.[1] ?? '/')));
}

async function openRaster(file: RandomAccessFile, sidecars: Sidecars, signal?: AbortSignal): Promise<Raster> {
  const head = await file.read(0, Math.min(HEAD_BYTES, file.sizeBytes), signal);
  const signature = String.fromCharCode(...head.subarray(0, 12));
  if (TIFF.test(signature)) return (await import('./geotiff/open.ts')).openGeoTiff(file, sidecars, signal);
  if (isAsciiGrid(head)) return openAsciiGrid(file, head, sidecars, signal);
  throw PICTURE.test(signature) ? pictureError(file.name) : notElevation(file.name);
}

async function unpackAll(files: readonly RandomAccessFile[], signal?: AbortSignal): Promise<RandomAccessFile[]> {
  const found: RandomAccessFile[][] = [];
  for (const file of files) {
    const inside = await extractFiles(file, signal);
    if (inside.length === 0) throw notElevation(file.name);
    found.push(inside);
  }
  return found.flat();
}

/** One source for each set of files that belong together, finest first. Only headers are read. */
export async function openFileSources(files: readonly RandomAccessFile[], task: Task = {}): Promise<TerrainSource[]> {
  const all = await unpackAll(files, task.signal);
  const sidecarsOf = sidecarFinder(all);
  const wanted = withoutCompanions(all.filter(({ name }) => !isSidecar(name)));
  if (wanted.length === 0 && all.length > 0) {
    throw inputError('not-elevation', {
      en: `${all[0].name} only describes another file. Give it together with the elevation file of the same name.`,
      ja: `${all[0].name} は別のファイルの付属情報です。同じ名前の標高ファイルと一緒に指定してください。`,
    });
  }
  const tiles: HgtTile[] = [];
  const rasters: Raster[] = [];
  for (const file of wanted) {
    task.signal?.throwIfAborted();
    if (/\.hgt$/i.test(file.name)) tiles.push(hgtTile(file));
    else rasters.push(await openRaster(file, sidecarsOf(file.name), task.signal));
  }
  const finestFirst = (sources: TerrainSource[]): TerrainSource[] =>
    sources.sort((a, b) => (a.info.resolutionM ?? 0) - (b.info.resolutionM ?? 0));
  return [
    ...finestFirst([...hgtSources(tiles), ...mosaicSources(rasters.filter(({ maybePicture }) => !maybePicture))]),
    ...finestFirst(mosaicSources(rasters.filter(({ maybePicture }) => maybePicture))),
  ];
}
