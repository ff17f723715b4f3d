import { open, readdir, realpath, stat } from 'node:fs/promises';
import { basename, join, resolve, sep } from 'node:path';
import { inputError, type ShimakageError } from '../core/errors.ts';
import type { RandomAccessFile } from '../core/files.ts';
import type { Text } from '../core/text.ts';
import { isElevationFile, isSidecar } from '../terrain/files/archives.ts';
import { isTileFile } from '../terrain/tiles/grid.ts';

const MAX_ENTRIES = 500_000;

export interface DiskFile {
  /** From the file or folder that was given, with forward slashes: `hiroshima/8/221/101.webp`. */
  readonly name: string;
  readonly path: string;
  readonly sizeBytes: number;
}

/** What a path is looked through for. */
export interface FileKind {
  isWanted(name: string): boolean;
  absent(path: string): Text;
  emptyFolder(path: string): ShimakageError;
}

const TERRAIN_FILES: FileKind = {
  isWanted: (name) => isElevationFile(name) || isTileFile(name),
  absent: (path) => ({
    en: `There is no file or folder ${path}. Terrain is a file, a folder, a URL, a tile template, or one of aws, mapterhorn, gsi and bundled.`,
    ja: `${path} というファイルやフォルダーはありません。地形データには、ファイル、フォルダー、URL、タイルのテンプレート、または aws、mapterhorn、gsi、bundled を指定してください。`,
  }),
  emptyFolder: (path) =>
    inputError('not-elevation', {
      en: `The folder ${path} holds no terrain. It needs GeoTIFF, .hgt, DTED, GSI XML, ASCII grid or PMTiles files, or tiles laid out as z/x/y.png or z/x/y.webp.`,
      ja: `フォルダー ${path} に地形データがありません。GeoTIFF、.hgt、DTED、基盤地図情報の XML、ASCII グリッド、PMTiles のファイルか、z/x/y.png または z/x/y.webp の形のタイルが必要です。`,
    }),
};

function unreadable(path: string, error: unknown, kind: FileKind = TERRAIN_FILES): ShimakageError {
  const { code } = error as NodeJS.ErrnoException;
  if (code === 'ENOENT' || code === 'ENOTDIR') {
    return inputError('file-not-found', kind.absent(path));
  }
  return inputError('unreadable-file', {
    en: `${path} cannot be read (${code}). Check that it is an ordinary file or folder that you may read.`,
    ja: `${path} を読めません（${code}）。通常のファイルかフォルダーで、読み取り権限があることを確認してください。`,
  });
}

function withPathInErrors<Value>(path: string, work: Promise<Value>, kind?: FileKind): Promise<Value> {
  return work.catch((error: unknown) => Promise.reject(unreadable(path, error, kind)));
}

async function diskFileAt(name: string, path: string): Promise<DiskFile> {
  const stats = await withPathInErrors(path, stat(path));
  // Reading a pipe or a device might never end.
  if (!stats.isFile()) throw unreadable(path, { code: 'EINVAL' });
  return { name, path, sizeBytes: stats.size };
}

async function filesUnder(root: string, kind: FileKind): Promise<DiskFile[]> {
  const visited = new Set<string>();
  const wanted: [name: string, path: string][] = [];
  let entries = 0;
  const visit = async (folder: string, folderName: string): Promise<void> => {
    // Links may lead in a circle.
    const real = await withPathInErrors(folder, realpath(folder));
    if (visited.has(real)) return;
    visited.add(real);
    const listing = await withPathInErrors(folder, readdir(folder, { withFileTypes: true }));
    entries += listing.length;
    if (entries > MAX_ENTRIES) {
      throw inputError('file-too-large', {
        en: `${root} holds more than ${MAX_ENTRIES.toLocaleString('en')} files. Give a folder with only the terrain for your area.`,
        ja: `${root} には ${MAX_ENTRIES.toLocaleString('en')} 個を超えるファイルがあります。必要な範囲の地形データだけのフォルダーを指定してください。`,
      });
    }
    for (const entry of listing.sort((a, b) => (a.name < b.name ? -1 : 1))) {
      if (entry.name.startsWith('.')) continue;
      const [name, path] = [`${folderName}/${entry.name}`, join(folder, entry.name)];
      const target = entry.isSymbolicLink() ? await stat(path).catch(() => entry) : entry;
      if (target.isDirectory()) await visit(path, name);
      else if (kind.isWanted(name)) wanted.push([name, path]);
    }
  };
  // A folder that is itself a zoom or a column of tiles keeps the numbers above it in its name.
  const parts = resolve(root).split(sep);
  await visit(
    root,
    parts
      .slice(
        Math.max(
          1,
          parts.length - 3,
          parts.findLastIndex((part) => !/^\d+$/.test(part)),
        ),
      )
      .join('/'),
  );
  return Promise.all(wanted.map(([name, path]) => diskFileAt(name, path)));
}

/** A file, and the files beside it that say where it lies: `dem.prj`, `dem.tfw`, `dem.tif.aux.xml`. */
async function withSidecars(path: string): Promise<DiskFile[]> {
  const name = basename(path);
  const folder = resolve(path, '..');
  const whole = name.toLowerCase().replace(/\.gz$/, '');
  const stems = [whole, whole.replace(/\.[^.]*$/, '')];
  const beside = (await readdir(folder).catch(() => [])).filter((other) => {
    const stem = other.toLowerCase().replace(/(\.aux)?\.\w+(\.gz)?$/, '');
    return other !== name && isSidecar(other) && stems.includes(stem);
  });
  return Promise.all([diskFileAt(name, path), ...beside.map((other) => diskFileAt(other, join(folder, other)))]);
}

/** The files that a path stands for, and no others. */
export async function listTerrainFiles(given: string, kind: FileKind = TERRAIN_FILES): Promise<DiskFile[]> {
  const path = given.replace(/[\\/]\{z\}[\\/]\{x\}[\\/]\{y\}\.\w+$/, '');
  if (!(await withPathInErrors(path, stat(path), kind)).isDirectory()) return withSidecars(path);
  const files = await filesUnder(path, kind);
  if (files.length > 0) return files;
  throw kind.emptyFolder(path);
}

/** The file is opened for each read, so that a folder of any size holds no descriptors. */
export function diskFile({ name, path, sizeBytes }: DiskFile): RandomAccessFile {
  const read = async (offset: number, length: number, spare?: Uint8Array): Promise<Uint8Array> => {
    const wanted = Math.max(0, Math.min(length, sizeBytes - offset));
    const bytes = spare && spare.length >= wanted ? spare.subarray(0, wanted) : new Uint8Array(wanted);
    const handle = await open(path);
    try {
      let filled = 0;
      while (filled < bytes.length) {
        const { bytesRead } = await handle.read(bytes, filled, bytes.length - filled, offset + filled);
        if (bytesRead === 0) break;
        filled += bytesRead;
      }
      return bytes.subarray(0, filled);
    } finally {
      await handle.close();
    }
  };
  return { name, sizeBytes, read: (offset, length, _, spare) => withPathInErrors(path, read(offset, length, spare)) };
}
