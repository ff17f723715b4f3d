import { transfer } from 'comlink';
import { SURFACE } from '../../coverage/raster.ts';
import { type Grid, type GridPart, type MapGrid, partsOf } from '../../geo/grid.ts';

/** Every WebGL 2 device takes a texture this wide and high in practice. Cells fill it row after row, whatever the grid's shape. */
export const TEXTURE_SIDE = 4096;
/** Shaders cannot be trusted with NaN, so these stand for a cell that is left clear and one that is hatched. */
export const CLEAR = -1e30;
export const HATCHED = -3e30;

export interface TexturePart {
  readonly grid: Grid;
  /** A whole number of texture rows. */
  readonly texels: Float32Array;
}

/** A raster as the map's shader takes it: a texture for each part of its grid, all in one buffer. */
export interface Texture {
  readonly parts: readonly TexturePart[];
  /** Those of all the parts. */
  readonly texels: Float32Array;
  /** Whether any cell is hatched. */
  readonly hatched: boolean;
}

const strideOf = ({ width, height }: Grid): number => Math.ceil(Math.sqrt((width * height) / TEXTURE_SIDE ** 2));
const texelCount = ({ width, height }: Grid): number => Math.ceil((width * height) / TEXTURE_SIDE) * TEXTURE_SIDE;

/** Every so many cells of a part that is too large for one texture. The cells that are kept keep their centres. */
function thinned(part: Grid): Grid {
  const stride = strideOf(part);
  return {
    west: part.west - ((stride - 1) * part.cellWidthDeg) / 2,
    north: part.north + ((stride - 1) * part.cellHeightDeg) / 2,
    cellWidthDeg: stride * part.cellWidthDeg,
    cellHeightDeg: stride * part.cellHeightDeg,
    width: Math.max(1, Math.floor(part.width / stride)),
    height: Math.max(1, Math.floor(part.height / stride)),
  };
}

/** Returns whether any cell is hatched. */
function fillTexels(
  { grid, texels }: TexturePart,
  part: GridPart,
  values: ArrayLike<number>,
  surface?: Uint8Array,
): boolean {
  const { width, height } = grid;
  const stride = strideOf(part);
  let hatched = false;
  for (let row = 0; row < height; row++) {
    for (let column = 0; column < width; column++) {
      const cell = part.firstCell + (row * part.width + column) * stride;
      const value = values[cell];
      if (!Number.isNaN(value)) texels[row * width + column] = value;
      else if (!surface || surface[cell] === SURFACE.outside) texels[row * width + column] = CLEAR;
      else {
        texels[row * width + column] = HATCHED;
        hatched = true;
      }
    }
  }
  return hatched;
}

/**
 * Readies values for the map and marks them for transfer. NaN is hatched where `surface` says that the cell is
 * within the radius, and otherwise clear.
 */
export function textureOf(map: MapGrid, values: ArrayLike<number>, surface?: Uint8Array): Texture {
  const sources = partsOf(map);
  const grids = sources.map(thinned);
  const all = new Float32Array(grids.reduce((sum, grid) => sum + texelCount(grid), 0));
  let end = 0;
  const parts = grids.map((grid) => {
    end += texelCount(grid);
    return { grid, texels: all.subarray(end - texelCount(grid), end) };
  });
  const hatched = parts.map((part, index) => fillTexels(part, sources[index], values, surface)).includes(true);
  return transfer({ parts, texels: all, hatched }, [all.buffer]);
}
