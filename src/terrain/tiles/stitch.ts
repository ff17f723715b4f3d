import type { Bounds } from '../../geo/position.ts';
import { FILE_LIMITS } from '../files/limits.ts';
import type { Encoding } from '../input.ts';
import { mercatorY } from '../placement.ts';
import { ABSENT, type RawLayer } from '../source.ts';
import { decodeRow } from './encodings.ts';
import type { Tile } from './grid.ts';
import type { TileColours } from './tile-set.ts';

/** The tiles of one zoom as one layer. They are added as they arrive, so that a large job never holds them all. */
export interface StitchedLayer {
  readonly layer: RawLayer;
  readonly sizePx: number;
  /** Every `stride`th pixel is kept. */
  readonly stride: number;
  /** Without colours, the whole tile has no data. */
  add(tile: Tile, colours: TileColours | undefined, encoding: Encoding, noDataM: number): void;
}

/** Pixels that lie wholly outside `limit` stay absent. */
export function stitchedLayer(bounds: Bounds, z: number, sizePx: number, limit?: Bounds): StitchedLayer {
  const worldPx = sizePx * 2 ** z;
  const across = (box: Bounds): number[] => [box.west, box.east].map((lon) => ((lon + 180) / 360) * worldPx);
  const down = (box: Bounds): number[] =>
    [box.north, box.south].map((lat) => Math.min(Math.max(mercatorY(lat), 0), 1) * worldPx);
  const [[west, east], [north, south]] = [across(bounds), down(bounds)];
  let stride = 1;
  while (((east - west) * (south - north)) / stride ** 2 > FILE_LIMITS.windowSamples) stride *= 2;
  const [left, top] = [west, north].map((pixel) => Math.floor(pixel / stride) - 3);
  const [width, height] = [Math.ceil(east / stride) + 3 - left, Math.ceil(south / stride) + 3 - top];
  const heightsM = new Float32Array(width * height).fill(ABSENT);

  const add = ({ x, y }: Tile, tile: TileColours | undefined, encoding: Encoding, noDataM: number): void => {
    const span = (
      index: number,
      first: number,
      count: number,
      [from, to] = [-Infinity, Infinity] as number[],
    ): number[] =>
      [Math.max(index * sizePx, Math.floor(from)), Math.min((index + 1) * sizePx, Math.ceil(to))].map((edge) =>
        Math.min(Math.max(Math.ceil(edge / stride) - first, 0), count),
      );
    const [firstColumn, endColumn] = span(x, left, width, limit && across(limit));
    const [firstRow, endRow] = span(y, top, height, limit && down(limit));
    const how = { encoding, stride, noDataM };
    for (let row = firstRow; row < endRow; row++) {
      const into = heightsM.subarray(row * width + firstColumn, row * width + endColumn);
      const first = ((top + row) * stride - y * sizePx) * sizePx + (left + firstColumn) * stride - x * sizePx;
      if (tile) decodeRow(tile.colours.subarray(first), into, how);
      else into.fill(noDataM);
    }
  };
  // A kept pixel's centre is half a pixel into its group, not half the group.
  const shift = 0.5 / stride - 0.5;
  const placement = {
    kind: 'mercator',
    worldSamples: worldPx / stride,
    firstColumn: left + shift,
    firstRow: top + shift,
  } as const;
  return { layer: { placement, width, height, heightsM }, sizePx, stride, add };
}
