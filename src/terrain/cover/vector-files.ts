import { TileType } from 'pmtiles';
import { inputError } from '../../core/errors.ts';
import type { RandomAccessFile } from '../../core/files.ts';
import { baseName } from '../../core/files.ts';
import type { TileFile } from '../tiles/folder.ts';
import { tileName } from '../tiles/grid.ts';
import { openArchive } from '../tiles/pmtiles-archive.ts';
import { OPENMAPTILES_CREDIT } from './source.ts';
import type { VectorTileSet } from './vector-source.ts';
import { checkVectorTileBytes, decodeVectorTile } from './vector-tile.ts';

/** One tile is read at once, so that a folder of the wrong kind is refused before any job. */
export async function folderVectorTiles(
  folder: string,
  files: readonly TileFile[],
  signal?: AbortSignal,
): Promise<VectorTileSet> {
  const byName = new Map(files.map(({ tile, file }) => [tileName(tile), file]));
  const decode = async (file: RandomAccessFile, readSignal?: AbortSignal): ReturnType<typeof decodeVectorTile> => {
    checkVectorTileBytes(file.name, file.sizeBytes);
    return decodeVectorTile(file.name, await file.read(0, file.sizeBytes, readSignal));
  };
  await decode(files[0].file, signal);
  return {
    info: { name: baseName(folder) || 'tiles', credit: OPENMAPTILES_CREDIT },
    zooms: [...new Set(files.map(({ tile }) => tile.z))].sort((a, b) => a - b),
    isPatchy: true,
    get: async (tile, readSignal) => {
      const file = byName.get(tileName(tile));
      return file && decode(file, readSignal);
    },
  };
}

export async function pmtilesVectorTiles(file: RandomAccessFile): Promise<VectorTileSet> {
  const { name, header, credit = OPENMAPTILES_CREDIT, bounds, zooms, tileBytes } = await openArchive(file);
  if (header.tileType !== TileType.Mvt && header.tileType !== TileType.Unknown) {
    throw inputError('not-cover', {
      en: `${name} does not hold Mapbox vector tiles, so it is not a cover map. If it holds heights, give it as terrain (--dem).`,
      ja: `${name} は Mapbox 形式のベクトルタイルではないため、土地被覆図として使えません。標高であれば地形データとして指定してください（--dem）。`,
    });
  }
  const get: VectorTileSet['get'] = async (tile, signal) => {
    const bytes = await tileBytes(tile, signal);
    return bytes && decodeVectorTile(`${name} (${tileName(tile)})`, bytes);
  };
  return { info: { name, credit }, zooms, bounds, isPatchy: false, get };
}
