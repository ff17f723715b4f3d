import { transfer } from 'comlink';
import { SURFACE } from '../../coverage/raster.ts';
import type { Grid } from '../../geo/grid.ts';

/** Every WebGL 2 device takes a texture this wide and high in practice. Cells fill it row after row, whatever the grid's shape. */
export const TEXTURE_SIDE = 4096;
/** Shaders cannot be trusted with NaN, so these stand for a cell that is left clear and one that is hatched. */
export const CLEAR = -1e30;
export const HATCHED = -3e30;

/** A raster as the map's shader takes it. */
export interface Texture {
  readonly grid: Grid;
  /** A whole number of texture rows. */
  readonly texels: Float32Array;
  /** Whether any cell is hatched. */
  readonly hatched: boolean;
}

/**
 * Readies values for the map and marks them for transfer. NaN is hatched where `surface` says that the cell is
 * within the radius, and otherwise clear. A grid too large for one texture is thinned.
 */
export function textureOf(grid: Grid, values: ArrayLike<number>, surface?: Uint8Array): Texture {
  const stride = Math.ceil(Math.sqrt((grid.width * grid.height) / TEXTURE_SIDE ** 2));
  const [width, height] = [Math.max(1, Math.floor(grid.width / stride)), Math.max(1, Math.floor(grid.height / stride))];
  const texels = new Float32Array(Math.ceil((width * height) / TEXTURE_SIDE) * TEXTURE_SIDE);
  for (let row = 0; row < height; row++) {
    for (let column = 0; column < width; column++) {
      const cell = (row * grid.width + column) * stride;
      const value = values[cell];
      if (!Number.isNaN(value)) texels[row * width + column] = value;
      else texels[row * width + column] = surface && surface[cell] !== SURFACE.outside ? HATCHED : CLEAR;
    }
  }
  // The cells that are kept keep their centres.
  const thinned: Grid = {
    west: grid.west - ((stride - 1) * grid.cellWidthDeg) / 2,
    north: grid.north + ((stride - 1) * grid.cellHeightDeg) / 2,
    cellWidthDeg: stride * grid.cellWidthDeg,
    cellHeightDeg: stride * grid.cellHeightDeg,
    width,
    height,
  };
  return transfer({ grid: thinned, texels, hatched: texels.includes(Math.fround(HATCHED)) }, [texels.buffer]);
}
