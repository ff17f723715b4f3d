import { TileType } from 'pmtiles';
import { inputError } from '../../core/errors.ts';
import type { RandomAccessFile } from '../../core/files.ts';
import type { Encoding } from '../input.ts';
import type { TerrainPlatform } from '../platform.ts';
import { decodeTile } from './decode.ts';
import { checkSampleTiles } from './encodings.ts';
import { lossyError } from './errors.ts';
import { boundsContain, ringOf, spacingAt, type Tile, tileName } from './grid.ts';
import { openArchive } from './pmtiles-archive.ts';
import type { TileColours, TileSet } from './tile-set.ts';

const NAMED_ENCODINGS: ReadonlyMap<unknown, Encoding> = new Map([
  ['terrarium', 'terrarium'],
  ['mapbox', 'terrain-rgb'],
  ['terrain-rgb', 'terrain-rgb'],
  ['gsi', 'gsi'],
]);

export async function pmtilesTiles(
  file: RandomAccessFile,
  { platform, encoding: given }: { readonly platform: TerrainPlatform; readonly encoding?: Encoding },
  signal?: AbortSignal,
): Promise<TileSet> {
  const { name, header, metadata, credit, zooms, bounds, samples, tileBytes } = await openArchive(file);
  const { maxZoom, tileType } = header;
  if (tileType === TileType.Jpeg || tileType === TileType.Avif) throw lossyError(name);
  if (![TileType.Png, TileType.Webp, TileType.Unknown].includes(tileType)) {
    throw inputError('not-elevation', {
      en: `${name} holds vector tiles, not elevation. Use an archive of PNG or WebP elevation tiles.`,
      ja: `${name} はベクトルタイルで、標高データではありません。PNG か WebP の標高タイルのアーカイブを使ってください。`,
    });
  }

  const get = async (tile: Tile, readSignal: AbortSignal): Promise<TileColours | undefined> => {
    const found = await tileBytes(tile, readSignal);
    return found && decodeTile(`${name} (${tileName(tile)})`, found, platform);
  };
  const named = given ?? NAMED_ENCODINGS.get(metadata.encoding);
  const { encoding, sizePx } = await checkSampleTiles({ name, get, encoding: named }, samples, signal);

  return {
    info: {
      name,
      kind: 'pmtiles',
      credit,
      outlines: bounds && [ringOf(bounds)],
      resolutionM: spacingAt(bounds ? (bounds.south + bounds.north) / 2 : 0, maxZoom, sizePx),
    },
    encoding,
    sizePx,
    zooms,
    surveyBounds: bounds,
    resolutionAt: (position) =>
      !bounds || boundsContain(bounds, position) ? spacingAt(position.lat, maxZoom, sizePx) : undefined,
    get,
  };
}
