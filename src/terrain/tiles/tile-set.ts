import type { ShimakageError } from '../../core/errors.ts';
import type { Bounds, Position } from '../../geo/position.ts';
import type { Encoding } from '../input.ts';
import type { SourceInfo } from '../source.ts';
import type { Tile } from './grid.ts';

/** Tiles by their numbers: a folder, an archive or a server. */
export interface TileSet {
  readonly info: SourceInfo;
  /** Absent if it must be detected from the first tiles that are read. */
  readonly encoding?: Encoding;
  /** The size by which a zoom is chosen. Tiles may turn out to have another. */
  readonly sizePx: number;
  /** The zooms that it may have, from coarse to fine. */
  readonly zooms: readonly number[];
  /** It has nothing outside this box. */
  readonly bounds?: Bounds;
  /** A folder's or an archive's coarse tiles reach past this box, and hold only filling there. */
  readonly surveyBounds?: Bounds;
  resolutionAt(position: Position): number | undefined;
  /** Undefined if the set has no such tile. A server may reject with a `TileRefusal`. */
  get(tile: Tile, signal: AbortSignal): Promise<TileColours | undefined>;
  /** Present for a server, whose "not found" may be a fault. */
  readonly server?: {
    /** The zoom that covers its whole area. Deeper ones exist only in places; at this one, absence has its meaning. */
    readonly baseZoom?: number;
    /** Whether an absent tile or a no-data pixel in this box is sea. */
    isSea?(bounds: Bounds): boolean;
    /** Records that tiles are absent. Call it only once the server has given some tile. */
    cacheAbsent(tiles: readonly Tile[]): Promise<void>;
    /** The error for a tile that the server should have had. */
    notFound(tile: Tile): ShimakageError;
  };
}

export const TRANSPARENT: number = -1;

/** A decoded tile: row by row, each pixel as 65536 R + 256 G + B, or `TRANSPARENT`. */
export interface TileColours {
  readonly sizePx: number;
  readonly colours: Int32Array;
}

/** A pixel that is partly transparent has been blended with nothing, so it is no height either. */
export function colourOf(red: number, green: number, blue: number, alpha: number): number {
  return alpha < 255 ? TRANSPARENT : (red << 16) | (green << 8) | blue;
}
