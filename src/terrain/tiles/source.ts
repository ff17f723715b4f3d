import { ByteCache } from '../../core/cache.ts';
import { errorText, ShimakageError } from '../../core/errors.ts';
import type { Task } from '../../core/task.ts';
import type { Warning } from '../../core/warnings.ts';
import type { Bounds } from '../../geo/position.ts';
import { type Region, regionBounds, unionOfBounds } from '../../geo/region.ts';
import { thinningWarnings } from '../files/spacing.ts';
import type { Encoding } from '../input.ts';
import { mapFew, sharedWork } from '../net/shared-work.ts';
import type { Gap, SourceReading, TerrainSource } from '../source.ts';
import { listed } from '../stack/notices.ts';
import type { TileColours } from './colours.ts';
import { checkHeights, toldEncoding } from './encodings.ts';
import { ancestor, spacingAt, tileBounds, tileSpacingM, tilesIn, wrapped } from './grid.ts';
import { type Tile, tileName } from './names.ts';
import { mixedSizes } from './refusals.ts';
import { newSheet, type Sheet } from './stitch.ts';
import type { TileSet } from './tile-set.ts';
import { standInZooms, zoomsToTry } from './zooms.ts';

/** An encoding is told from up to this many tiles. */
const TELLING_TILES = 16;

const decoded = new ByteCache<string, TileColours>(96 * 2 ** 20);
let setsOpened = 0;

/** What one zoom gave. */
interface Level {
  readonly z: number;
  readonly sheet?: Sheet;
  readonly absent: readonly Tile[];
  /** The tiles that a fallback could not download, and why. */
  readonly failed: readonly { readonly tile: Tile; readonly error: ShimakageError }[];
}

const gapOf = (tile: Tile): Gap => ({ name: tileName(wrapped(tile)), bounds: tileBounds(tile) });

function clipped(box: Bounds, limit: Bounds): Bounds {
  const [west, east] = [Math.max(box.west, limit.west), Math.min(box.east, limit.east)];
  return { west, east, south: Math.max(box.south, limit.south), north: Math.min(box.north, limit.north) };
}

function overlap(a: Tile, b: Tile): boolean {
  const zoom = Math.min(a.z, b.z);
  return tileName(ancestor(a, zoom)) === tileName(ancestor(b, zoom));
}

function coarseWarning(name: string, spacingM: number, lacking: readonly Tile[]): Warning {
  const spacing = Number(spacingM.toPrecision(2));
  const list = listed(lacking.map((tile) => gapOf(tile).name));
  const text = {
    en: `${name} lacks the tiles ${list.en}. Coarser ones stand in, with heights ${spacing} m apart, so narrow summits may be missed there.`,
    ja: `${name} にはタイル ${list.ja} がありません。${spacing} m 間隔の粗いタイルで代用したため、そこでは細い山頂を見落とすことがあります。`,
  };
  return { code: 'terrain-coarse', text };
}

export function tileSource(set: TileSet): TerrainSource {
  const { info, server } = set;
  const id = setsOpened++;
  const shared = sharedWork<TileColours | undefined>();
  let { encoding } = set;

  const get = async (anyTile: Tile, signal?: AbortSignal): Promise<TileColours | undefined> => {
    const tile = wrapped(anyTile);
    const key = `${id}/${tileName(tile)}`;
    const load = async (workSignal: AbortSignal): Promise<TileColours | undefined> => {
      const colours = await set.get(tile, workSignal);
      if (!colours) return undefined;
      checkHeights(
        `${info.name} (${tileName(tile)})`,
        { ...colours, spacingM: tileSpacingM(tile, colours.sizePx) },
        encoding,
      );
      decoded.set(key, colours, colours.colours.byteLength);
      return colours;
    };
    return decoded.get(key) ?? shared(key, load, signal);
  };

  const tell = async (tiles: readonly Tile[], signal?: AbortSignal): Promise<Encoding | undefined> => {
    const spreadOut = tiles
      .map((tile, index) => ({ tile, order: (index * 0.618034) % 1 }))
      .sort((a, b) => a.order - b.order);
    const samples: (TileColours & { spacingM: number })[] = [];
    for (let first = 0; first < tiles.length && samples.length < TELLING_TILES / 2; first += TELLING_TILES) {
      const batch = spreadOut.slice(first, first + TELLING_TILES).map(({ tile }) => tile);
      for (const [index, colours] of (await mapFew(batch, get, signal)).entries()) {
        if (colours) samples.push({ ...colours, spacingM: tileSpacingM(batch[index], colours.sizePx) });
      }
    }
    return samples.length > 0 ? toldEncoding(info.name, samples) : undefined;
  };

  const readLevel = async (region: Region, tiles: readonly Tile[], task: Task): Promise<Level> => {
    const { z } = tiles[0];
    encoding ??= await tell(tiles, task.signal);
    const known = encoding;
    if (!known) return { z, absent: tiles, failed: [] };
    const bounds = clipped(unionOfBounds(tiles.map(tileBounds)), regionBounds(region));
    const isBase = server?.baseZoom !== undefined && z <= server.baseZoom;
    const failed: Level['failed'][number][] = [];
    let sheet: Sheet | undefined;
    let done = 0;
    const add = async (tile: Tile, signal: AbortSignal): Promise<void> => {
      const colours = await get(tile, signal);
      const isSea = server?.isSea?.(tileBounds(wrapped(tile))) ?? false;
      if (!colours && isBase && !server.isSea) throw server.notFound(wrapped(tile));
      if (!colours) absent.add(tile);
      if (!colours && !(isBase && isSea)) return;
      sheet ??= newSheet(bounds, z, colours?.sizePx ?? set.sizePx);
      if (colours && colours.sizePx !== sheet.sizePx) throw mixedSizes(info.name);
      sheet.add(tile, colours, known, isSea ? 0 : Number.NaN);
    };
    const absent = new Set<Tile>();
    const addOrNote = async (tile: Tile, signal: AbortSignal): Promise<void> => {
      await add(tile, signal).catch((error: unknown) => {
        if (!info.fallback || !(error instanceof ShimakageError)) throw error;
        failed.push({ tile, error });
      });
      task.onProgress?.({ stage: 'terrain', fraction: ++done / tiles.length });
    };
    await mapFew(tiles, addOrNote, task.signal);
    return { z, sheet, absent: tiles.filter((tile) => absent.has(tile)), failed };
  };

  /** A server that has moved answers 404 to everything, which must not drown the world. */
  const checkAlive = async (tile: Tile, signal?: AbortSignal): Promise<void> => {
    for (let z = tile.z - 1; z >= set.zooms[0]; z--) if (await get(ancestor(tile, z), signal)) return;
    if (server) throw server.notFound(wrapped(tile));
  };

  const read = async (region: Region, resolutionM: number, task: Task): Promise<SourceReading> => {
    // Down to the first zoom that has anything here.
    const levels: Level[] = [];
    const tried: Level[] = [];
    const readAt = async (tiles: readonly Tile[]): Promise<Level> => {
      const level = await readLevel(region, tiles, task);
      tried.push(level);
      if (level.sheet || level.failed.length > 0) levels.push(level);
      return level;
    };
    for (const z of zoomsToTry(set, region, resolutionM)) {
      if (levels.length === 0) await readAt(tilesIn(region, z));
    }
    const [best] = levels;
    if (!best) return { layers: [], gaps: tried[0]?.absent.map(gapOf) ?? [], warnings: [], transient: !!server };

    // Then other zooms, for the tiles that it lacks.
    const warnings: Warning[] = [];
    let lacking = best.absent;
    for (const z of standInZooms(set, region, best.z)) {
      const tiles =
        lacking.length > 0 ? tilesIn(region, z).filter((tile) => lacking.some((each) => overlap(each, tile))) : [];
      if (tiles.length === 0 || tried.some((level) => level.z === z)) continue;
      const { sheet, absent } = await readAt(tiles);
      const mended = lacking.filter((tile) => !absent.some((each) => overlap(each, tile)));
      const spacingM = spacingAt(region.from.lat, z, sheet?.sizePx ?? set.sizePx);
      if (z < best.z && mended.length > 0 && server?.baseZoom === undefined && spacingM > 1.1 * resolutionM) {
        warnings.push(coarseWarning(info.name, spacingM, mended));
      }
      lacking = lacking.filter((tile) => !mended.includes(tile));
    }

    const absent = tried.flatMap((level) => level.absent);
    if (server?.isSea && levels.length === 1 && best.absent.length === tilesIn(region, best.z).length) {
      await checkAlive(best.absent[0], task.signal);
    }
    await server?.noteAbsent(absent.map(wrapped));
    const failed = levels.flatMap((level) => level.failed);
    const nativeM = spacingAt(region.from.lat, best.z, best.sheet?.sizePx ?? set.sizePx);
    return {
      layers: levels.toSorted((a, b) => b.z - a.z).flatMap(({ sheet }) => sheet?.layer ?? []),
      gaps: [...lacking, ...failed.map(({ tile }) => tile)].map(gapOf),
      warnings: [
        ...warnings,
        ...thinningWarnings(info.name, nativeM * (best.sheet?.stride ?? 1), nativeM, resolutionM),
      ],
      transient: failed.length > 0 || (server !== undefined && !server.isSea && lacking.length > 0),
      failure: failed.length > 0 ? errorText(failed[0].error) : undefined,
    };
  };

  return { info, resolutionAt: set.resolutionAt, read };
}
