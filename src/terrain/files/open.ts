import { inputError } from '../../core/errors.ts';
import type { RandomAccessFile } from '../../core/files.ts';
import type { Task } from '../../core/task.ts';
import type { TerrainSource } from '../source.ts';
import { extractFiles, isSidecar } from './archives.ts';
import { isAsciiGrid, openAsciiGrid } from './ascii-grid.ts';
import { notElevation, pictureError } from './errors.ts';
import { type HgtTile, hgtSources, hgtTile } from './hgt.ts';
import { mosaicSources } from './mosaic.ts';
import { otherFormatError } from './other-formats.ts';
import { mayPassOver, type PassedOver, reportPassedOver, withoutCompanions } from './passed-over.ts';
import type { Raster } from './raster.ts';
import { asciiOf, type Sidecars, sidecarFinder } from './sidecars.ts';

export { isElevationFile } from './archives.ts';

const HEAD_BYTES = 4096;
const TIFF = /^(II[*+]\0|MM\0[*+])/;
const PICTURE = /^(.PNG|ÿØÿ|GIF8|RIFF.{4}WEBP)/s;
const DTED = /^((VOL|HDR).{77}){0,3}UHL1/s;
const GSI_XML = /fgd\.gsi\.go\.jp.*<(\w+:)?DEM[\s>]/s;

async function openRaster(file: RandomAccessFile, sidecars: Sidecars, signal?: AbortSignal): Promise<Raster> {
  const head = await file.read(0, Math.min(HEAD_BYTES, file.sizeBytes), signal);
  const signature = String.fromCharCode(...head.subarray(0, 320));
  if (TIFF.test(signature)) return (await import('./geotiff/open.ts')).openGeoTiff(file, sidecars, signal);
  if (DTED.test(signature)) return (await import('./dted.ts')).openDted(file, head);
  if (GSI_XML.test(asciiOf(head))) return (await import('./gsi-xml.ts')).openGsiXml(file, signal);
  if (isAsciiGrid(head)) return openAsciiGrid(file, head, sidecars, signal);
  if (PICTURE.test(signature)) throw pictureError(file.name);
  throw otherFormatError(file.name, signature) ?? notElevation(file.name);
}

/** One source for each set of files that belong together, finest first, and the files that gave none. */
export async function openElevationFiles(
  files: readonly RandomAccessFile[],
  { signal }: Task,
): Promise<{ sources: TerrainSource[]; passedOver: PassedOver[] }> {
  const passedOver: PassedOver[] = [];
  const passOver = (name: string, error: unknown): void => {
    if (!mayPassOver(name, error)) throw error;
    passedOver.push({ name, error });
  };
  const extracted: RandomAccessFile[][] = [];
  for (const file of files) {
    extracted.push(await extractFiles(file, signal));
    if (extracted.at(-1)?.length === 0) passOver(file.name, notElevation(file.name));
  }
  const all = extracted.flat();
  const sidecarsOf = sidecarFinder(all);
  const wanted = withoutCompanions(all.filter(({ name }) => !isSidecar(name)));
  if (wanted.length === 0 && all.length > 0) {
    const text = {
      en: `${all[0].name} only describes another file. Give it together with the elevation file of the same name.`,
      ja: `${all[0].name} は別のファイルの付属情報です。同じ名前の標高ファイルと一緒に指定してください。`,
    };
    passOver(all[0].name, inputError('not-elevation', text));
  }
  const tiles: HgtTile[] = [];
  const rasters: Raster[] = [];
  for (const file of wanted) {
    signal?.throwIfAborted();
    try {
      if (/\.hgt$/i.test(file.name)) tiles.push(hgtTile(file));
      else rasters.push(await openRaster(file, sidecarsOf(file.name), signal));
    } catch (error) {
      passOver(file.name, error);
    }
  }
  const finestFirst = (sources: TerrainSource[]): TerrainSource[] =>
    sources.sort((a, b) => (a.info.resolutionM ?? 0) - (b.info.resolutionM ?? 0));
  const sources = [
    ...finestFirst([...hgtSources(tiles), ...mosaicSources(rasters.filter(({ maybePicture }) => !maybePicture))]),
    ...finestFirst(mosaicSources(rasters.filter(({ maybePicture }) => maybePicture))),
  ];
  return { sources, passedOver };
}

/** Only headers are read. Files with no terrain among them are refused. */
export async function openFileSources(files: readonly RandomAccessFile[], task: Task = {}): Promise<TerrainSource[]> {
  const { sources, passedOver } = await openElevationFiles(files, task);
  return reportPassedOver(sources, passedOver);
}
