import { inputError, type ShimakageError } from '../../core/errors.ts';
import type { RandomAccessFile } from '../../core/files.ts';
import type { Task } from '../../core/task.ts';
import { isSidecar } from '../files/archives.ts';
import { sidecarFinder } from '../files/sidecars.ts';
import { zippedFiles } from '../files/zip.ts';
import type { TileFile } from '../tiles/folder.ts';
import { tileOfPath } from '../tiles/grid.ts';
import { isCoverFile, VECTOR_TILE_EXTENSION } from './input.ts';
import type { CoverRaster } from './raster-source.ts';
import type { CoverSource } from './source.ts';
import { vectorSource } from './vector-source.ts';

function notCover(name: string): ShimakageError {
  if (VECTOR_TILE_EXTENSION.test(name)) {
    return inputError('not-cover', {
      en: `${name} does not say where it lies. If it is a vector tile, give the whole folder of z/x/y tiles.`,
      ja: `${name} には位置情報がありません。ベクトルタイルであれば、z/x/y のタイルのフォルダー全体を指定してください。`,
    });
  }
  const convert = /\.mbtiles$/i.test(name) ? ' pmtiles convert in.mbtiles out.pmtiles' : '';
  return inputError('not-cover', {
    en: `${name} is not a cover map. Use a GeoTIFF with WorldCover's classes, or OpenMapTiles vector tiles in a folder or a PMTiles archive. Give polygons as water or land (--water, --land).${convert && ` To convert it:${convert}`}`,
    ja: `${name} は土地被覆図ではありません。WorldCover の分類の GeoTIFF か、OpenMapTiles のベクトルタイル（フォルダーまたは PMTiles）を使ってください。ポリゴンは水域か陸地として指定します（--water、--land）。${convert && `変換:${convert}`}`,
  });
}

async function signatureOf(file: RandomAccessFile, signal?: AbortSignal): Promise<string> {
  return String.fromCharCode(...(await file.read(0, Math.min(7, file.sizeBytes), signal)));
}

async function unzipped(files: readonly RandomAccessFile[], signal?: AbortSignal): Promise<RandomAccessFile[]> {
  const found: RandomAccessFile[][] = [];
  for (const file of files) {
    const isZip = /\.zip$/i.test(file.name) && (await signatureOf(file, signal)).startsWith('PK');
    const inside = isZip ? await zippedFiles(file, isCoverFile, signal) : [];
    found.push(inside.length > 0 ? inside : [file]);
  }
  return found.flat();
}

/** Opens any mix of GeoTIFFs, PMTiles archives and folders of vector tiles, zipped or not. */
export async function openCoverFiles(
  given: readonly RandomAccessFile[],
  { signal }: Task = {},
): Promise<CoverSource[]> {
  // A folder may hold notes too; a file that was given by itself must be a map.
  const wanted = given.filter(({ name }) => !name.includes('/') || isCoverFile(name));
  const files = await unzipped(wanted, signal);
  const sidecarsOf = sidecarFinder(files);
  const folders = new Map<string, TileFile[]>();
  const rasters: CoverRaster[] = [];
  const sources: CoverSource[] = [];
  for (const file of files.filter(({ name }) => !isSidecar(name))) {
    const place = tileOfPath(file.name, VECTOR_TILE_EXTENSION);
    if (place) {
      const folder = folders.get(place.folder) ?? [];
      folders.set(place.folder, folder);
      folder.push({ tile: place.tile, file });
      continue;
    }
    const signature = await signatureOf(file, signal);
    if (signature === 'PMTiles') {
      sources.push(vectorSource(await (await import('./vector-files.ts')).pmtilesVectorTiles(file)));
    } else if (/^(II[*+]\0|MM\0[*+])/.test(signature)) {
      const { openCoverRaster, checkSampleClasses } = await import('./raster-source.ts');
      rasters.push(await openCoverRaster(file, sidecarsOf(file.name), signal));
      if (rasters.length === 1) await checkSampleClasses(rasters[0], signal);
    } else throw notCover(file.name);
  }
  for (const [folder, tiles] of folders) {
    sources.push(vectorSource(await (await import('./vector-files.ts')).folderVectorTiles(folder, tiles, signal)));
  }
  if (rasters.length > 0) sources.push((await import('./raster-source.ts')).rasterSource(rasters));
  if (sources.length === 0) throw notCover(given[0].name);
  return sources;
}
