import { inputError } from '../core/errors.ts';
import { baseName, blobFile, type RandomAccessFile } from '../core/files.ts';
import type { Task } from '../core/task.ts';
import { isElevationFile, openElevationFiles, openFileSources } from './files/open.ts';
import { reportPassedOver } from './files/passed-over.ts';
import { zippedFiles } from './files/zip.ts';
import { BUNDLED_CREDIT, type Encoding, type TerrainInput } from './input.ts';
import { openRangeFile, remoteFile } from './net/range-file.ts';
import type { TerrainPlatform } from './platform.ts';
import type { TerrainSource } from './source.ts';
import { folderTiles, type TileFile } from './tiles/folder.ts';
import { isTileFile, tileOfPath } from './tiles/grid.ts';
import { serviceTiles, templateTiles } from './tiles/services.ts';
import { tileSource } from './tiles/source.ts';

async function isPmtiles(file: RandomAccessFile, signal?: AbortSignal): Promise<boolean> {
  if (isTileFile(file.name)) return true;
  return !isElevationFile(file.name) && new TextDecoder().decode(await file.read(0, 7, signal)) === 'PMTiles';
}

function checkNotLoosePicture(name: string): void {
  if (!/\.(png|webp|jpe?g)$/i.test(name)) return;
  throw inputError('not-elevation', {
    en: `${baseName(name)} is a picture that does not say where it lies. If it is an elevation tile, give the whole folder of z/x/y tiles, or a template with {z}, {x} and {y}.`,
    ja: `${baseName(name)} は位置情報のない画像です。標高タイルであれば、z/x/y のタイルのフォルダー全体か、{z}、{x}、{y} を含むテンプレートを指定してください。`,
  });
}

/** A zip of tiles stands for its tiles. Any other zip is left to the reader of elevation files. */
async function withZippedTiles(files: readonly RandomAccessFile[], signal?: AbortSignal): Promise<RandomAccessFile[]> {
  const found: (RandomAccessFile | RandomAccessFile[])[] = [];
  for (const file of files) {
    const isZip = /\.zip$/i.test(file.name) && (await file.read(0, 1, signal))[0] === 0x50;
    const inside = isZip ? await zippedFiles(file, (path) => isTileFile(path) || isElevationFile(path), signal) : [];
    found.push(inside.some(({ name }) => isTileFile(name)) ? inside : file);
  }
  return found.flat();
}

/** Opens any mix of elevation files, PMTiles archives and folders of tiles, finest first. */
export async function openFiles(
  files: readonly RandomAccessFile[],
  options: { readonly platform: TerrainPlatform; readonly encoding?: Encoding },
  task: Task = {},
): Promise<TerrainSource[]> {
  // A folder may hold notes and previews too; a file that was given by itself must be terrain.
  const wanted = files.filter(({ name }) => !name.includes('/') || isElevationFile(name) || isTileFile(name));
  const folders = new Map<string, TileFile[]>();
  const rasters: RandomAccessFile[] = [];
  const tiled: TerrainSource[] = [];
  for (const file of await withZippedTiles(wanted.length > 0 ? wanted : files, task.signal)) {
    const place = tileOfPath(file.name);
    if (place) {
      const folder = folders.get(place.folder) ?? [];
      folders.set(place.folder, folder);
      folder.push({ tile: place.tile, file });
    } else if (await isPmtiles(file, task.signal)) {
      const { pmtilesTiles } = await import('./tiles/pmtiles.ts');
      tiled.push(tileSource(await pmtilesTiles(file, options, task.signal)));
    } else {
      checkNotLoosePicture(file.name);
      rasters.push(file);
    }
  }
  for (const [folder, tiles] of folders) tiled.push(tileSource(await folderTiles(folder, tiles, options, task.signal)));
  // The elevation files keep their own order, which puts doubtful ones last.
  const { sources, passedOver } = await openElevationFiles(rasters, task);
  for (const source of tiled) {
    const coarser = sources.findIndex(({ info }) => (info.resolutionM ?? 0) > (source.info.resolutionM ?? 0));
    sources.splice(coarser < 0 ? sources.length : coarser, 0, source);
  }
  return reportPassedOver(sources, passedOver);
}

async function openBundled(platform: TerrainPlatform, task: Task): Promise<TerrainSource[]> {
  const blob = new Blob([(await platform.bundled()) as Uint8Array<ArrayBuffer>]);
  const [source] = await openFileSources([blobFile('N57E011.hgt.zip', blob)], task);
  return [{ ...source, info: { ...source.info, kind: 'bundled', credit: BUNDLED_CREDIT } }];
}

async function openInput(input: TerrainInput, platform: TerrainPlatform, task: Task): Promise<TerrainSource[]> {
  const open = (files: readonly RandomAccessFile[], encoding?: Encoding): Promise<TerrainSource[]> =>
    openFiles(files, { platform, encoding }, task);
  switch (input.kind) {
    case 'files':
      return open(
        input.files.map(({ name, blob }) => blobFile(name, blob)),
        input.encoding,
      );
    case 'remote-files':
      return open(
        input.files.map((file) => remoteFile(platform, file)),
        input.encoding,
      );
    case 'url': {
      const { file, keep } = await openRangeFile(platform, input.url, task.signal);
      const sources = await open([file], input.encoding);
      await keep();
      return sources;
    }
    case 'template':
      return [tileSource(templateTiles(platform, input.url, input.encoding))];
    case 'service':
      return [tileSource(serviceTiles(platform, input.name, input.fallback))];
    case 'bundled':
      return openBundled(platform, task);
  }
}

/** The sources of each input, in the order given. Templates and services are not contacted until they are read. */
export async function openSources(
  inputs: readonly TerrainInput[],
  platform: TerrainPlatform,
  task: Task = {},
): Promise<TerrainSource[]> {
  const sources: TerrainSource[] = [];
  for (const input of inputs) sources.push(...(await openInput(input, platform, task)));
  return sources;
}
