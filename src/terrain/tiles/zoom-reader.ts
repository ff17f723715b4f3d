import { mapConcurrently } from '../../core/async.ts';
import { ByteCache } from '../../core/cache.ts';
import { ShimakageError } from '../../core/errors.ts';
import type { Task } from '../../core/task.ts';
import type { Bounds } from '../../geo/position.ts';
import { type Region, regionBounds, unionOfBounds } from '../../geo/region.ts';
import type { Encoding } from '../input.ts';
import { sharedWork } from '../net/shared-work.ts';
import { checkHeights, detectEncoding, type SampleTile } from './encodings.ts';
import { mixedSizes } from './errors.ts';
import { type Tile, tileBounds, tileName, tileSpacingM, wrapped } from './grid.ts';
import { type StitchedLayer, stitchedLayer } from './stitch.ts';
import type { TileColours, TileSet } from './tile-set.ts';

/** An encoding is detected from this many tiles, if there are as many. */
const DETECTION_TILES = 8;

const decoded = new ByteCache<string, TileColours>(96 * 2 ** 20);
let setsOpened = 0;

/** What one zoom gave for the tiles that were asked of it. */
export interface ZoomReading {
  readonly z: number;
  /** Absent if it gave nothing. */
  readonly stitched?: StitchedLayer;
  readonly foundCount: number;
  readonly absent: readonly Tile[];
  /** The tiles that a fallback could not download, and why. */
  readonly failed: readonly { readonly tile: Tile; readonly error: ShimakageError }[];
}

/** Reads tiles of one zoom, numbered on the region's own copy of the world. */
export type ZoomReader = (region: Region, tiles: readonly Tile[], task: Task) => Promise<ZoomReading>;

function clipped(box: Bounds, limit: Bounds): Bounds {
  const [west, south] = [Math.max(box.west, limit.west), Math.max(box.south, limit.south)];
  const [east, north] = [Math.min(box.east, limit.east), Math.min(box.north, limit.north)];
  return { west, south, east: Math.max(west, east), north: Math.max(south, north) };
}

export function zoomReader(set: TileSet): ZoomReader {
  const { info, server } = set;
  const id = setsOpened++;
  const shared = sharedWork<TileColours | undefined>();
  let { encoding } = set;

  const get = async (anyTile: Tile, signal: AbortSignal): Promise<SampleTile | undefined> => {
    const tile = wrapped(anyTile);
    const key = `${id}/${tileName(tile)}`;
    const sampleOf = (colours: TileColours): SampleTile => ({
      ...colours,
      spacingM: tileSpacingM(tile, colours.sizePx),
    });
    const load = async (workSignal: AbortSignal): Promise<TileColours | undefined> => {
      const colours = await set.get(tile, workSignal);
      if (!colours) return undefined;
      checkHeights(`${info.name} (${tileName(tile)})`, sampleOf(colours), encoding);
      decoded.set(key, colours, colours.colours.byteLength);
      return colours;
    };
    const colours = decoded.get(key) ?? (await shared(key, load, signal));
    return colours && sampleOf(colours);
  };

  const detect = async (tiles: readonly Tile[], signal?: AbortSignal): Promise<Encoding | undefined> => {
    const samples: SampleTile[] = [];
    // Each batch is spread over the whole region, so that it is not all sea.
    const batches = Math.ceil(tiles.length / (2 * DETECTION_TILES));
    for (let batch = 0; batch < batches && samples.length < DETECTION_TILES; batch++) {
      const chosen = tiles.filter((_, index) => index % batches === batch);
      samples.push(...(await mapConcurrently(chosen, get, signal)).flatMap((sample) => sample ?? []));
    }
    return samples.length > 0 ? detectEncoding(info.name, samples) : undefined;
  };

  return async (region: Region, tiles: readonly Tile[], task: Task): Promise<ZoomReading> => {
    const { z } = tiles[0];
    encoding ??= await detect(tiles, task.signal);
    const known = encoding;
    if (!known) return { z, foundCount: 0, absent: tiles, failed: [] };

    const bounds = clipped(unionOfBounds(tiles.map(tileBounds)), regionBounds(region));
    const isBase = server?.baseZoom !== undefined && z <= server.baseZoom;
    const absent = new Set<Tile>();
    const failed: ZoomReading['failed'][number][] = [];
    let stitched: StitchedLayer | undefined;
    const add = async (tile: Tile, signal: AbortSignal): Promise<void> => {
      const colours = await get(tile, signal);
      const isSea = server?.isSea?.(tileBounds(wrapped(tile))) ?? false;
      if (!colours) {
        if (isBase && !server.isSea) throw server.notFound(wrapped(tile));
        absent.add(tile);
        if (!isBase || !isSea) return;
      }
      stitched ??= stitchedLayer(bounds, z, colours?.sizePx ?? set.sizePx);
      if (colours && colours.sizePx !== stitched.sizePx) throw mixedSizes(info.name);
      stitched.add(tile, colours, known, isSea ? 0 : Number.NaN);
    };
    let done = 0;
    const addOrRecordFailure = async (tile: Tile, signal: AbortSignal): Promise<void> => {
      await add(tile, signal).catch((error: unknown) => {
        if (!info.fallback || !(error instanceof ShimakageError)) throw error;
        failed.push({ tile, error });
      });
      task.onProgress?.({ stage: 'terrain', fraction: ++done / tiles.length });
    };
    await mapConcurrently(tiles, addOrRecordFailure, task.signal);
    const foundCount = tiles.length - absent.size - failed.length;
    return { z, stitched, foundCount, absent: tiles.filter((tile) => absent.has(tile)), failed };
  };
}
