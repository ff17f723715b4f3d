import { baseName, type RandomAccessFile } from '../../core/files.ts';
import type { Bounds, Position } from '../../geo/position.ts';
import { unionOfBounds } from '../../geo/region.ts';
import type { Encoding } from '../input.ts';
import type { TerrainPlatform } from '../platform.ts';
import { checkTileBytes, decodeTile } from './decode.ts';
import { checkSampleTiles, evenSample } from './encodings.ts';
import { ancestor, ringOf, spacingAt, type Tile, tileAt, tileBounds, tileName, tileSpacingM, wrapped } from './grid.ts';
import type { TileColours, TileSet } from './tile-set.ts';
import { SUBSTITUTE_ZOOMS } from './zooms.ts';

export interface TileFile {
  readonly tile: Tile;
  readonly file: RandomAccessFile;
}

/** Few boxes that cover the tiles: rows of neighbours, joined to the row above where they match it. */
function boxesOf(tiles: readonly Tile[]): Bounds[] {
  const rows: { first: Tile; last: Tile }[] = [];
  for (const tile of tiles.toSorted((a, b) => a.z - b.z || a.y - b.y || a.x - b.x)) {
    const row = rows.at(-1);
    if (row && tileName(row.last) === tileName({ ...tile, x: tile.x - 1 })) row.last = tile;
    else rows.push({ first: tile, last: tile });
  }
  const boxes = new Map<string, Bounds>();
  for (const { first, last } of rows) {
    const aboveKey = `${tileName({ ...first, y: first.y - 1 })}-${last.x}`;
    const parts = [tileBounds(first), tileBounds(last), boxes.get(aboveKey) ?? tileBounds(first)];
    boxes.delete(aboveKey);
    boxes.set(`${tileName(first)}-${last.x}`, unionOfBounds(parts));
  }
  return [...boxes.values()];
}

export async function folderTiles(
  folder: string,
  files: readonly TileFile[],
  { platform, encoding: given }: { readonly platform: TerrainPlatform; readonly encoding?: Encoding },
  signal?: AbortSignal,
): Promise<TileSet> {
  const name = baseName(folder) || 'tiles';
  const byName = new Map(files.toReversed().map(({ tile, file }) => [tileName(tile), file]));
  const tiles = files.map(({ tile }) => tile).sort((a, b) => a.z - b.z || a.x - b.x || a.y - b.y);
  const zooms = [...new Set(tiles.map(({ z }) => z))];
  const get = async (tile: Tile, readSignal: AbortSignal): Promise<TileColours | undefined> => {
    const file = byName.get(tileName(tile));
    if (!file) return undefined;
    checkTileBytes(file.name, file.sizeBytes);
    return decodeTile(file.name, await file.read(0, file.sizeBytes, readSignal), platform);
  };
  const { encoding, sizePx } = await checkSampleTiles({ name, get, encoding: given }, evenSample(tiles), signal);

  const resolutionAt = (position: Position): number | undefined => {
    const z = zooms.findLast((zoom) => byName.has(tileName(wrapped(tileAt(position, zoom)))));
    return z === undefined ? undefined : spacingAt(position.lat, z, sizePx);
  };
  // A pyramid's top tiles span far more than its survey, so the outline is that of the tiles with none below them.
  const parents = new Set(
    tiles.flatMap((tile) => zooms.filter((z) => z < tile.z).map((z) => tileName(ancestor(tile, z)))),
  );
  const boxes = boxesOf(tiles.filter((tile) => !parents.has(tileName(tile))));
  const resolutionM = tileSpacingM(tiles[tiles.length - 1], sizePx);
  // Tiles a zoom or two up may well have ground of their own.
  const fine = boxesOf(tiles.filter(({ z }) => z >= zooms[zooms.length - 1] - SUBSTITUTE_ZOOMS));
  const surveyBounds = [...boxes, ...fine].reduce((all, box) => unionOfBounds([all, box]));
  const info = { name, kind: 'tiles', outlines: boxes.map(ringOf), resolutionM } as const;
  return {
    info,
    encoding,
    sizePx,
    zooms,
    surveyBounds,
    resolutionAt,
    get,
  };
}
