import { isLand, SURFACE_CLASS } from '../../core/surface.ts';
import { pause } from '../../core/task.ts';
import { SURFACE } from '../../coverage/raster.ts';
import {
  type CellPlace,
  cellAtPlace,
  cellCentre,
  cellCount,
  districtsOf,
  type GridPart,
  type MapGrid,
  partIndexOf,
  partsOf,
} from '../../geo/grid.ts';
import type { TerrainWindow } from '../../terrain/layer.ts';
import { surfaceAt } from '../../terrain/sample.ts';
import { linkedLand } from './backhaul.ts';
import type { CellList } from './cell-set.ts';
import type { SearchContext } from './context.ts';
import type { SearchTerrain } from './search-terrain.ts';

/** How many cells of land were ruled out, by the first rule that each broke. */
interface RuledOut {
  excluded: number;
  tooHigh: number;
  noLink: number;
}

/** The land on which a site may stand. */
export interface Land {
  readonly grid: MapGrid;
  /** For each cell of the map, its height above the water level; NaN where no site may stand. */
  readonly heightM: Float32Array;
  /** The map's cells in squares of one coarse step. */
  readonly blocks: MapGrid;
  /** 1 for each block that has land within the radius, allowed or not. */
  readonly hasLand: Uint8Array;
  /** The highest allowed cell of each block that has one. It stands for the block. */
  readonly spots: CellList;
  readonly ruledOut: RuledOut;
}

/** The highest allowed cell in a square of `side` cells from this north-west corner, or −1. */
export function highestIn({ grid, heightM }: Pick<Land, 'grid' | 'heightM'>, corner: CellPlace, side: number): number {
  let [best, bestM] = [-1, Number.NEGATIVE_INFINITY];
  for (let row = corner.row; row < corner.row + side; row++) {
    for (let column = corner.column; column < corner.column + side; column++) {
      const cell = cellAtPlace(grid, { district: corner.district, row, column });
      if (cell >= 0 && heightM[cell] > bestM) [best, bestM] = [cell, heightM[cell]];
    }
  }
  return best;
}

export function blockOf({ grid, blocks }: Pick<Land, 'grid' | 'blocks'>, cell: number): number {
  const parts = partsOf(grid);
  const index = partIndexOf(parts, cell);
  const [{ firstCell, width, cellHeightDeg }, own] = [parts[index], partsOf(blocks)[index]];
  const stride = Math.round(own.cellHeightDeg / cellHeightDeg);
  const [row, column] = [Math.floor((cell - firstCell) / width), (cell - firstCell) % width];
  return own.firstCell + Math.floor(row / stride) * own.width + Math.floor(column / stride);
}

/** Each part of the map has blocks of its own, which start at its corner. */
function blocksOf(grid: MapGrid, stride: number): MapGrid {
  let end = 0;
  const parts = partsOf(grid).map(({ west, north, ...part }, district): GridPart => {
    const [width, height] = [Math.ceil(part.width / stride), Math.ceil(part.height / stride)];
    const size = {
      cellWidthDeg: stride * part.cellWidthDeg,
      cellHeightDeg: stride * part.cellHeightDeg,
      width,
      height,
    };
    end += width * height;
    return { west, north, ...size, district, firstRow: 0, firstColumn: 0, firstCell: end - width * height };
  });
  return { districts: parts, parts };
}

/** `inRadius` marks the cells within a main station's radius. */
export async function allowedLand(context: SearchContext, terrain: SearchTerrain, inRadius: Uint8Array): Promise<Land> {
  const { coverage, excludedAreas, siteOptions, settings, stride } = context;
  const { grid, surface } = coverage;
  const excluded =
    excludedAreas.length > 0 ? (await import('../../coverage/area-mask.ts')).areaMask(grid, excludedAreas) : undefined;
  const linked = await linkedLand(context, terrain);
  const highestM = (siteOptions.maxElevationM ?? Number.POSITIVE_INFINITY) - settings.waterLevelM;
  const blocks = blocksOf(grid, stride);
  const hasLand = new Uint8Array(cellCount(blocks));
  const heightM = new Float32Array(surface.length).fill(Number.NaN);
  const ruledOut = { excluded: 0, tooHigh: 0, noLink: 0 };
  const highest = new Int32Array(hasLand.length).fill(-1);

  // Listed once, since a plain grid's only part is made afresh whenever it is asked for.
  const listed = { grid: { districts: districtsOf(grid), parts: partsOf(grid) }, blocks };

  const markPatch = async (part: GridPart, top: number, left: number, side: number): Promise<void> => {
    let window: TerrainWindow | undefined;
    for (let row = top; row < Math.min(top + side, part.height); row++) {
      for (let column = left; column < Math.min(left + side, part.width); column++) {
        const cell = part.firstCell + row * part.width + column;
        if (inRadius[cell] === 0 || surface[cell] !== SURFACE.land) continue;
        const block = blockOf(listed, cell);
        hasLand[block] = 1;
        if (excluded?.[cell]) ruledOut.excluded++;
        else if (linked[cell] === 0) ruledOut.noLink++;
        else {
          const position = cellCentre(grid, cell);
          window ??= await terrain.around(position);
          const ground = surfaceAt(window, position);
          if (ground.heightM > highestM) ruledOut.tooHigh++;
          else if (isLand(ground.surface) && ground.surface !== SURFACE_CLASS.cliff) {
            heightM[cell] = ground.heightM;
            if (!(heightM[highest[block]] >= heightM[cell])) highest[block] = cell;
          }
        }
      }
    }
  };
  // A window reaches well past its station's disc, so a patch of cells can share the window of its first.
  const patch = Math.max(1, Math.min(32, Math.floor(context.radiusM / settings.resolutionM / 8)));
  for (const part of partsOf(grid)) {
    for (let top = 0; top < part.height; top += patch) {
      await pause(context.subtask);
      for (let left = 0; left < part.width; left += patch) await markPatch(part, top, left, patch);
    }
  }
  return { grid, heightM, blocks, hasLand, spots: { grid, cells: highest.filter((cell) => cell >= 0) }, ruledOut };
}
