import { mapConcurrently } from '../../core/async.ts';
import { ByteCache } from '../../core/cache.ts';
import { ShimakageError } from '../../core/errors.ts';
import type { Task } from '../../core/task.ts';
import { type Bounds, longitudeNear, type Position } from '../../geo/position.ts';
import { type Region, regionBounds, unionOfBounds } from '../../geo/region.ts';
import type { Encoding } from '../input.ts';
import { TileRefusal } from '../net/errors.ts';
import { sharedWork } from '../net/shared-work.ts';
import { checkHeights, detectEncoding, type SampleTile } from './encodings.ts';
import { mixedSizes } from './errors.ts';
import { type Tile, tileAt, tileBounds, tileName, tileSpacingM, wrapped } from './grid.ts';
import { type StitchedLayer, stitchedLayer } from './stitch.ts';
import type { TileColours, TileSet } from './tile-set.ts';

/** An encoding is detected from this many tiles, if there are as many. */
const DETECTION_TILES = 8;

const decoded = new ByteCache<string, TileColours>(96 * 2 ** 20);
let setsOpened = 0;

interface TileFailure {
  readonly tile: Tile;
  readonly error: ShimakageError;
}

/** What one zoom gave for the tiles that were asked of it. */
export interface ZoomReading {
  readonly z: number;
  /** Absent if it gave nothing. */
  readonly stitched?: StitchedLayer;
  readonly foundCount: number;
  /** Not given, though another zoom may have their ground. */
  readonly absent: readonly Tile[];
  /** Those of `absent` that the server refused. They are never taken for sea. */
  readonly refused: readonly TileFailure[];
  /** Left out by a service on purpose, as sea or as beyond its area. */
  readonly empty: readonly Tile[];
  /** The tiles that a fallback could not download. */
  readonly failed: readonly TileFailure[];
}

/** Reads tiles of one zoom, numbered on the region's own copy of the world. */
export type ZoomReader = (region: Region, tiles: readonly Tile[], task: Task) => Promise<ZoomReading>;

function clipped(box: Bounds, limit: Bounds): Bounds {
  const [west, south] = [Math.max(box.west, limit.west), Math.max(box.south, limit.south)];
  const [east, north] = [Math.min(box.east, limit.east), Math.min(box.north, limit.north)];
  return { west, south, east: Math.max(west, east), north: Math.max(south, north) };
}

export function overlap(first: Bounds, second: Bounds): boolean {
  return (
    first.west < second.east && second.west < first.east && first.south < second.north && second.south < first.north
  );
}

/** Tiles of one zoom, in the order in which to download them. */
function nearestFirst(tiles: readonly Tile[], position: Position): Tile[] {
  const { x, y } = tileAt(position, tiles[0].z);
  return tiles.toSorted((a, b) => Math.hypot(a.x - x, a.y - y) - Math.hypot(b.x - x, b.y - y));
}

/** On the region's copy of the world. */
function surveyBoundsNear({ surveyBounds }: TileSet, { from }: Region): Bounds | undefined {
  if (!surveyBounds) return undefined;
  const { west, east } = surveyBounds;
  if (east - west > 359) return { ...surveyBounds, west: -Infinity, east: Infinity };
  const shift = longitudeNear((west + east) / 2, from.lon) - (west + east) / 2;
  return { ...surveyBounds, west: west + shift, east: east + shift };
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

  const detect = async (
    tiles: readonly Tile[],
    getTile: typeof get,
    signal?: AbortSignal,
  ): Promise<Encoding | undefined> => {
    const samples: SampleTile[] = [];
    // Each batch is spread over the whole region, so that it is not all sea.
    const batches = Math.ceil(tiles.length / (2 * DETECTION_TILES));
    for (let batch = 0; batch < batches && samples.length < DETECTION_TILES; batch++) {
      const chosen = tiles.filter((_, index) => index % batches === batch);
      samples.push(...(await mapConcurrently(chosen, getTile, signal)).flatMap((sample) => sample ?? []));
    }
    return samples.length > 0 ? detectEncoding(info.name, samples) : undefined;
  };

  return async (region: Region, tiles: readonly Tile[], task: Task): Promise<ZoomReading> => {
    const { z } = tiles[0];
    const isBase = server?.baseZoom !== undefined && z <= server.baseZoom;
    const survey = surveyBoundsNear(set, region);
    const wanted = clipped(unionOfBounds(tiles.map(tileBounds)), regionBounds(region));
    const refused = new Map<Tile, TileFailure>();
    const getOrNoteRefusal: typeof get = async (tile, signal) => {
      if (refused.has(tile) || (survey && !(overlap(survey, tileBounds(tile)) && overlap(survey, wanted))))
        return undefined;
      try {
        const colours = await get(tile, signal);
        if (!colours && isBase && !server.isSea) throw server.notFound(wrapped(tile));
        return colours;
      } catch (error) {
        if (!(error instanceof TileRefusal)) throw error;
        refused.set(tile, { tile, error });
        return undefined;
      }
    };
    encoding ??= await detect(tiles, getOrNoteRefusal, task.signal);
    const known = encoding;
    if (!known) return { z, foundCount: 0, absent: tiles, refused: [...refused.values()], empty: [], failed: [] };

    const [absent, empty] = [new Set<Tile>(), new Set<Tile>()];
    const failed: TileFailure[] = [];
    let stitched: StitchedLayer | undefined;
    const add = async (tile: Tile, signal: AbortSignal): Promise<void> => {
      const colours = await getOrNoteRefusal(tile, signal);
      const isSea = server?.isSea?.(tileBounds(wrapped(tile))) ?? false;
      if (!colours) {
        (isBase && !refused.has(tile) ? empty : absent).add(tile);
        if (absent.has(tile) || !isSea) return;
      }
      stitched ??= stitchedLayer(survey ? clipped(wanted, survey) : wanted, z, colours?.sizePx ?? set.sizePx, survey);
      if (colours && colours.sizePx !== stitched.sizePx) throw mixedSizes(info.name);
      stitched.add(tile, colours, known, isSea ? 0 : Number.NaN);
    };
    let done = 0;
    const addOrRecordFailure = async (tile: Tile, signal: AbortSignal): Promise<void> => {
      await add(tile, signal).catch((error: unknown) => {
        if (!info.fallback || !(error instanceof ShimakageError)) throw error;
        failed.push({ tile, error });
      });
      done++;
      task.onProgress?.({ stage: 'terrain', fraction: done / tiles.length, tiles: { done, count: tiles.length } });
    };
    await mapConcurrently(nearestFirst(tiles, region.from), addOrRecordFailure, task.signal);
    return {
      z,
      stitched,
      foundCount: tiles.length - absent.size - empty.size - failed.length,
      absent: tiles.filter((tile) => absent.has(tile)),
      refused: tiles.flatMap((tile) => refused.get(tile) ?? []),
      empty: tiles.filter((tile) => empty.has(tile)),
      failed,
    };
  };
}
