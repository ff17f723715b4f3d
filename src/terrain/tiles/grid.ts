import { type Bounds, longitudeNear, type Position, RADIANS_PER_DEGREE } from '../../geo/position.ts';
import { type Region, regionBounds, touchesRegion } from '../../geo/region.ts';
import { EQUATOR_M, mercatorLatitude, mercatorY } from '../placement.ts';

export function tileBounds({ z, x, y }: Tile): Bounds {
  const count = 2 ** z;
  const [north, south] = [y, y + 1].map((row) => mercatorLatitude(row / count));
  return { west: (x / count) * 360 - 180, south, east: ((x + 1) / count) * 360 - 180, north };
}

/** The same tile on the first copy of the world. */
export function wrapped({ z, x, y }: Tile): Tile {
  return { z, x: ((x % 2 ** z) + 2 ** z) % 2 ** z, y };
}

/** On the position's own copy of the world. */
export function tileAt({ lat, lon }: Position, z: number): Tile {
  const count = 2 ** z;
  const y = Math.min(Math.max(Math.floor(mercatorY(lat) * count), 0), count - 1);
  return { z, x: Math.floor(((lon + 180) / 360) * count), y };
}

export function ancestor({ z, x, y }: Tile, zoom: number): Tile {
  return { z: zoom, x: Math.floor(x / 2 ** (z - zoom)), y: Math.floor(y / 2 ** (z - zoom)) };
}

export function spacingAt(lat: number, z: number, sizePx: number): number {
  return (EQUATOR_M * Math.cos(lat * RADIANS_PER_DEGREE)) / (sizePx * 2 ** z);
}

export function tileSpacingM(tile: Tile, sizePx: number): number {
  const { south, north } = tileBounds(tile);
  return spacingAt((south + north) / 2, tile.z, sizePx);
}

/**
 * The coarsest zoom that is fine enough for a resolution. Samples are closer than the cells, so that a summit between cells
 * is kept; but most of the world is surveyed at 30 m, and closer samples than that are fetched only for finer cells.
 */
export function zoomFor(lat: number, resolutionM: number, sizePx: number): number {
  const wantedM = Math.max(0.75 * resolutionM, Math.min(1.1 * resolutionM, 33));
  // By the whole degree, so that a path and the map around it use one zoom.
  const zoom = Math.ceil(Math.log2(spacingAt(Math.floor(lat) + 0.5, 0, sizePx) / wantedM));
  return Math.min(Math.max(zoom, 0), DEEPEST_ZOOM);
}

/** The corners of the region's box, as tiles. */
export function tileRange(region: Region, z: number): { first: Tile; last: Tile; count: number } {
  const { west, south, east, north } = regionBounds(region);
  const [first, last] = [tileAt({ lat: north, lon: west }, z), tileAt({ lat: south, lon: east }, z)];
  return { first, last, count: (last.x - first.x + 1) * (last.y - first.y + 1) };
}

/** The tiles that touch the region, on its own copy of the world. */
export function tilesIn(region: Region, z: number): Tile[] {
  const { first, last } = tileRange(region, z);
  const touches = touchesRegion(region);
  const tiles: Tile[] = [];
  for (let y = first.y; y <= last.y; y++) {
    for (let x = first.x; x <= last.x; x++) if (touches(tileBounds({ z, x, y }))) tiles.push({ z, x, y });
  }
  return tiles;
}

export function boundsContain({ west, south, east, north }: Bounds, { lat, lon }: Position): boolean {
  const nearLon = longitudeNear(lon, (west + east) / 2);
  return lat >= south && lat <= north && nearLon >= west && nearLon <= east;
}

export function ringOf({ west, south, east, north }: Bounds): Position[] {
  return [
    { lat: south, lon: west },
    { lat: south, lon: east },
    { lat: north, lon: east },
    { lat: north, lon: west },
    { lat: south, lon: west },
  ];
}

/** A Web Mercator tile, counted from the north-west. */
export interface Tile {
  readonly z: number;
  readonly x: number;
  readonly y: number;
}

export const DEEPEST_ZOOM: number = 24;

export function tileName({ z, x, y }: Tile): string {
  return `${z}/${x}/${y}`;
}

/** JPEG counts, so that its refusal can name the cause. */
const IMAGE_EXTENSION = /(?:@\dx)?\.(?:png|pngraw|webp|jpe?g)$/i;

/** Reads a path that ends in z/x/y and an extension. */
export function tileOfPath(
  path: string,
  extension: RegExp = IMAGE_EXTENSION,
): { folder: string; tile: Tile } | undefined {
  const parts = extension.test(path) && /(?:^|\/)(\d+)\/(\d+)\/(\d+)$/.exec(path.replace(extension, ''));
  if (!parts) return undefined;
  const [z, x, y] = parts.slice(1).map(Number);
  if (z > DEEPEST_ZOOM || x >= 2 ** z || y >= 2 ** z) return undefined;
  return { folder: path.slice(0, parts.index), tile: { z, x, y } };
}

/** Whether a path is that of a tile in a folder, or of a PMTiles archive. */
export function isTileFile(path: string): boolean {
  return /(^|\/)(?!\._)[^/]*\.pmtiles$/i.test(path) || tileOfPath(path) !== undefined;
}
