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

export function stitchedLayer(bounds: Bounds, z: number, sizePx: number): StitchedLayer {
  const worldPx = sizePx * 2 ** z;
  const [west, east] = [bounds.west, bounds.east].map((lon) => ((lon + 180) / 360) * worldPx);
  const [north, south] = [bounds.north, bounds.south].map((lat) => Math.min(Math.max(mercatorY(lat), 0), 1) * worldPx);
  let stride = 1;
  while (((east - west) * (south - north)) / stride ** 2 > FILE_LIMITS.windowSamples) stride *= 2;
  const [left, top] = [west, north].map((pixel) => Math.floor(pixel / stride) - 3);
  const [width, height] = [Math.ceil(east / stride) + 3 - left, Math.ceil(south / stride) + 3 - top];
  const heightsM = new Float32Array(width * height).fill(ABSENT);

  const add = ({ x, y }: Tile, tile: TileColours | undefined, encoding: Encoding, noDataM: number): void => {
    const span = (index: number, first: number, count: number): number[] =>
      [index, index + 1].map((edge) => Math.min(Math.max(Math.ceil((edge * sizePx) / stride) - first, 0), count));
    const [[firstColumn, endColumn], [firstRow, endRow]] = [span(x, left, width), span(y, top, height)];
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
