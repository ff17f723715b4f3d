import { inputError } from '../../core/errors.ts';
import { baseName, type RandomAccessFile } from '../../core/files.ts';
import { FILE_LIMITS, megabytes } from './limits.ts';
import { isOtherFormat } from './other-formats.ts';
import { gunzipped } from './unpack.ts';
import { tooManyEntries, zippedFiles } from './zip.ts';

/** National grids come as a zip of zips; anything deeper is a bomb. */
const MAX_DEPTH = 3;
const ARCHIVE = /\.(zip|gz)$/i;
const RASTER = /\.(hgt|tiff?|gtiff?|geotiff?|asc|dt[0-2])(\.gz)?$/i;
/** Of all XML files, those that may be GSI's: `FG-GML-5132-24-00-DEM5A-20240101.xml`. */
const XML_RASTER = /dem[^/]*\.xml(\.gz)?$/i;
const SIDECAR = /\.(prj|tfw|tiff?w|wld|aux\.xml|ovr|msk)(\.gz)?$/i;

export function isSidecar(name: string): boolean {
  return SIDECAR.test(name);
}

/** Whether a file's name is that of an elevation file (even one that must be converted), of an archive that may hold some, or of a sidecar to one. */
export function isElevationFile(name: string): boolean {
  // macOS leaves a `._` twin beside each file in a zip or on a foreign disk.
  if (baseName(name).startsWith('._')) return false;
  return RASTER.test(name) || XML_RASTER.test(name) || isOtherFormat(name) || isSidecar(name) || /\.zip$/i.test(name);
}

/** An inner archive must be unpacked just to list it. Real ones hardly shrink a second time; a bomb's do. */
function checkInnerArchives(outer: RandomAccessFile, inside: readonly RandomAccessFile[]): void {
  const totalBytes = inside.reduce((sum, { name, sizeBytes }) => sum + (ARCHIVE.test(name) ? sizeBytes : 0), 0);
  if (totalBytes <= FILE_LIMITS.innerArchiveGrowth * outer.sizeBytes + 65_536) return;
  throw inputError('file-too-large', {
    en: `${outer.name} holds archives that unpack to ${megabytes(totalBytes)}, more than ${FILE_LIMITS.innerArchiveGrowth} times its own size. Unpack it yourself and use what is inside.`,
    ja: `${outer.name} の中の圧縮ファイルは展開すると ${megabytes(totalBytes)} になり、元のサイズの ${FILE_LIMITS.innerArchiveGrowth} 倍を超えます。先に展開して中のファイルを使ってください。`,
  });
}

/** The file itself or, if it is a zip or gzip, the elevation files in it. Its bytes decide, not its name. */
export async function extractFiles(
  file: RandomAccessFile,
  signal?: AbortSignal,
  depth: number = 0,
): Promise<RandomAccessFile[]> {
  signal?.throwIfAborted();
  if (depth > 0 && !ARCHIVE.test(file.name)) return [file];
  const [first, second, third] = await file.read(0, Math.min(4, file.sizeBytes), signal);
  const isGzip = first === 0x1f && second === 0x8b && third === 8;
  const isZip = first === 0x50 && second === 0x4b && (third === 3 || third === 5);
  // Browsers and servers unpack gzip on the way, and leave the name as it was.
  if (!isGzip && !isZip) return [/\.gz$/i.test(file.name) ? renamed(file, file.name.slice(0, -3)) : file];
  if (depth === MAX_DEPTH) {
    throw inputError('file-too-large', {
      en: `${file.name} is an archive inside ${MAX_DEPTH} others. Unpack it yourself and use what is inside.`,
      ja: `${file.name} は ${MAX_DEPTH} 重の圧縮ファイルの中にあります。先に展開して中のファイルを使ってください。`,
    });
  }
  const inside = isGzip ? [await gunzipped(file, signal)] : await zippedFiles(file, isElevationFile, signal);
  checkInnerArchives(file, inside);
  const found: RandomAccessFile[] = [];
  for (const inner of inside) {
    found.push(...(await extractFiles(inner, signal, depth + 1)));
    if (found.length > FILE_LIMITS.archiveEntries) throw tooManyEntries(file.name);
  }
  return found;
}

function renamed(file: RandomAccessFile, name: string): RandomAccessFile {
  return { name, sizeBytes: file.sizeBytes, read: (offset, length, signal) => file.read(offset, length, signal) };
}
