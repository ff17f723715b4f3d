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

/** Reads a path that ends in z/x/y and an image's extension. JPEG counts, so that its refusal can name the cause. */
export function tileOfPath(path: string): { folder: string; tile: Tile } | undefined {
  const parts = /(?:^|\/)(\d+)\/(\d+)\/(\d+)(?:@\dx)?\.(?:png|pngraw|webp|jpe?g)$/i.exec(path);
  if (!parts) return undefined;
  const [z, x, y] = parts.slice(1).map(Number);
  if (z > DEEPEST_ZOOM || x >= 2 ** z || y >= 2 ** z) return undefined;
  return { folder: path.slice(0, parts.index), tile: { z, x, y } };
}

/** Whether a path is that of a tile in a folder, or of a PMTiles archive. */
export function isTileFile(path: string): boolean {
  return /(^|\/)(?!\._)[^/]*\.pmtiles$/i.test(path) || tileOfPath(path) !== undefined;
}
