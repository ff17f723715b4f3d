import { mapConcurrently } from '../../core/async.ts';
import { ByteCache } from '../../core/cache.ts';
import { inputError, ShimakageError } from '../../core/errors.ts';
import type { Task } from '../../core/task.ts';
import type { Bounds } from '../../geo/position.ts';
import { type Region, touchesRegion } from '../../geo/region.ts';
import { sharedWork } from '../net/shared-work.ts';
import { spacingAt, type Tile, tileName, tileRange, tilesIn, wrapped } from '../tiles/grid.ts';
import { fillPolygon } from './polygon-fill.ts';
import { COVER, type CoverInfo, type CoverLayer, type CoverReading, type CoverSource } from './source.ts';
import type { TileShapes } from './vector-tile.ts';
import { unavailableWarning } from './warnings.ts';

/** Vector tiles by their numbers: a folder, an archive or a server. */
export interface VectorTileSet {
  readonly info: CoverInfo;
  /** The zooms that it may have, from coarse to fine. */
  readonly zooms: readonly number[];
  /** It has nothing outside this box. */
  readonly bounds?: Bounds;
  /** Whether a tile that one zoom lacks may be found at another. */
  readonly isPatchy: boolean;
  /** Each tile costs a request. */
  readonly isRemote?: boolean;
  /** Undefined if the set has no such tile. */
  get(tile: Tile, signal: AbortSignal): Promise<TileShapes | undefined>;
}

/** Below this zoom small waters are left out, so it is kept for as wide a range of resolutions as it can serve. */
const USUAL_ZOOM = 11;
const CELLS_ACROSS_TILE = { fewest: 128, most: 1024 } as const;
/** In the box round one job, at one zoom. */
const MAX_TILES = { remote: 2000, remoteGuess: 100, local: 100_000 } as const;
const MAX_LAYER_SAMPLES = 128e6;
const CACHE_BYTES = 48e6;

/** By the whole degree, so that a path and the map around it use one zoom. */
const tileWidthM = (lat: number, z: number): number => spacingAt(Math.floor(lat) + 0.5, z, 1);

export function coverZoom(lat: number, resolutionM: number): number {
  const zoomWith = (cells: number): number => Math.log2(tileWidthM(lat, 0) / (cells * resolutionM));
  const [coarsest, finest] = [
    Math.ceil(zoomWith(CELLS_ACROSS_TILE.most)),
    Math.floor(zoomWith(CELLS_ACROSS_TILE.fewest)),
  ];
  return Math.max(0, Math.min(Math.max(USUAL_ZOOM, coarsest), finest));
}

/** The wanted zoom or the nearest finer one, the rest of the finer, then the coarser. */
function zoomsToTry({ zooms, isRemote }: VectorTileSet, region: Region, wanted: number): number[] {
  const ordered = [...zooms.filter((z) => z >= wanted), ...zooms.filter((z) => z < wanted).reverse()];
  return ordered.filter((z, index) => {
    const limit = !isRemote ? MAX_TILES.local : index === 0 || z < wanted ? MAX_TILES.remote : MAX_TILES.remoteGuess;
    return tileRange(region, z).count <= limit;
  });
}

/** A power of two, with samples no further apart than the cells. */
function samplesAcross(region: Region, z: number, resolutionM: number): number {
  const wanted = Math.ceil(
    Math.log2(Math.min(tileWidthM(region.from.lat, z) / resolutionM, 4 * CELLS_ACROSS_TILE.most)),
  );
  const affordable = Math.floor(Math.log2(MAX_LAYER_SAMPLES / tileRange(region, z).count) / 2);
  return 2 ** Math.max(0, Math.min(wanted, affordable));
}

function painted({ background, shapes }: TileShapes, side: number): Uint8Array {
  const raster = { width: side, height: side, classes: new Uint8Array(side * side).fill(background) };
  for (const { rings, coverClass } of shapes) fillPolygon(raster, rings, side, coverClass);
  return raster.classes;
}

interface PaintedTile {
  readonly tile: Tile;
  readonly classes: Uint8Array;
}

function stitched(tiles: readonly PaintedTile[], side: number): CoverLayer {
  const span = (axis: 'x' | 'y'): [first: number, count: number] => {
    const numbers = Int32Array.from(tiles, ({ tile }) => tile[axis]).sort();
    return [numbers[0], numbers[numbers.length - 1] - numbers[0] + 1];
  };
  const [[left, across], [top, down]] = [span('x'), span('y')];
  const [width, height] = [across * side, down * side];
  const all = new Uint8Array(width * height);
  for (const { tile, classes } of tiles) {
    const start = (tile.y - top) * side * width + (tile.x - left) * side;
    for (let row = 0; row < side; row++) all.set(classes.subarray(row * side, (row + 1) * side), start + row * width);
  }
  const worldSamples = side * 2 ** tiles[0].tile.z;
  const placement = { kind: 'mercator', worldSamples, firstColumn: left * side, firstRow: top * side } as const;
  return { placement, width, height, classes: all };
}

function tooManyTiles(name: string): ShimakageError {
  return inputError('too-many-tiles', {
    en: `The cover map ${name} has only tiles so small that this job would need too many of them. Use a smaller radius, or tiles that include zoom ${USUAL_ZOOM} and those below it.`,
    ja: `土地被覆図 ${name} のタイルは小さすぎるため、この計算に必要な枚数が多すぎます。半径を小さくするか、ズーム ${USUAL_ZOOM} 以下も含むタイルを使ってください。`,
  });
}

export function vectorSource(set: VectorTileSet): CoverSource {
  const shapeCache = new ByteCache<string, TileShapes>(CACHE_BYTES);
  const paintCache = new ByteCache<string, Uint8Array>(CACHE_BYTES);
  const shared = sharedWork<TileShapes | undefined>();

  const shapesOf = async (tile: Tile, signal: AbortSignal): Promise<TileShapes | undefined> => {
    const key = tileName(tile);
    const found = shapeCache.get(key) ?? (await shared(key, (workSignal) => set.get(tile, workSignal), signal));
    const rings = found?.shapes.flatMap((shape) => shape.rings) ?? [];
    if (found)
      shapeCache.set(
        key,
        found,
        rings.reduce((bytes, ring) => bytes + 200 + 4 * ring.length, 200),
      );
    return found;
  };

  const classesOf = async (tile: Tile, side: number, signal: AbortSignal): Promise<Uint8Array | undefined> => {
    const key = `${tileName(tile)} ${side}`;
    const cached = paintCache.get(key);
    if (cached) return cached;
    const shapes = await shapesOf(tile, signal);
    if (!shapes || shapes.background === COVER.none) return undefined;
    const classes = painted(shapes, side);
    paintCache.set(key, classes, classes.length + 200);
    return classes;
  };

  const read = async (region: Region, resolutionM: number, { signal }: Task): Promise<CoverReading> => {
    if (set.bounds && !touchesRegion(region)(set.bounds)) return { layers: [], warnings: [] };
    const zooms = zoomsToTry(set, region, coverZoom(region.from.lat, resolutionM));
    if (zooms.length === 0) throw tooManyTiles(set.info.name);
    const layers: CoverLayer[] = [];
    let failure: ShimakageError | undefined;
    for (const z of zooms) {
      const [tiles, side] = [tilesIn(region, z), samplesAcross(region, z, resolutionM)];
      const found: PaintedTile[] = [];
      const add = async (tile: Tile, tileSignal: AbortSignal): Promise<void> => {
        try {
          const classes = await classesOf(wrapped(tile), side, tileSignal);
          if (classes) found.push({ tile, classes });
        } catch (error) {
          if (!(error instanceof ShimakageError) || error.kind === 'input') throw error;
          failure ??= error;
        }
      };
      await mapConcurrently(tiles, add, signal);
      if (found.length > 0) layers.push(stitched(found, side));
      const isDone = found.length === tiles.length || (set.isRemote && found.length > 0);
      if (isDone || failure || !set.isPatchy) break;
    }
    if (!failure) return { layers, warnings: [] };
    return { layers, warnings: [unavailableWarning(set.info.name, failure.text, layers.length > 0)], transient: true };
  };

  return { info: set.info, read };
}
