import { pause } from '../../core/task.ts';
import { SURFACE } from '../../coverage/raster.ts';
import { cellCentre, type Grid } from '../../geo/grid.ts';
import type { TerrainWindow } from '../../terrain/layer.ts';
import { heightAt } from '../../terrain/sample.ts';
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
  readonly grid: Grid;
  /** For each cell of the map, its height above the water; 0 where no site may stand. */
  readonly heightM: Float32Array;
  /** The map's cells in squares of one coarse step. */
  readonly blocks: Grid;
  /** 1 for each block that has land within the radius, allowed or not. */
  readonly hasLand: Uint8Array;
  /** The highest allowed cell of each block that has one. It stands for the block. */
  readonly spots: CellList;
  readonly ruledOut: RuledOut;
}

/** The highest allowed cell in a square of `side` cells from this north-west corner, or −1. */
export function highestIn(
  { grid, heightM }: Pick<Land, 'grid' | 'heightM'>,
  left: number,
  top: number,
  side: number,
): number {
  let [best, bestM] = [-1, 0];
  for (let row = Math.max(0, top); row < Math.min(grid.height, top + side); row++) {
    for (let column = Math.max(0, left); column < Math.min(grid.width, left + side); column++) {
      const cell = row * grid.width + column;
      if (heightM[cell] > bestM) [best, bestM] = [cell, heightM[cell]];
    }
  }
  return best;
}

export function blockOf({ grid, blocks }: Pick<Land, 'grid' | 'blocks'>, cell: number): number {
  const stride = Math.round(blocks.cellHeightDeg / grid.cellHeightDeg);
  return Math.floor(cell / grid.width / stride) * blocks.width + Math.floor((cell % grid.width) / stride);
}

function blocksOf(grid: Grid, stride: number): Grid {
  return {
    ...grid,
    cellWidthDeg: stride * grid.cellWidthDeg,
    cellHeightDeg: stride * grid.cellHeightDeg,
    width: Math.ceil(grid.width / stride),
    height: Math.ceil(grid.height / stride),
  };
}

/** `inRadius` is the `mainDiscsMask`. */
export async function allowedLand(context: SearchContext, terrain: SearchTerrain, inRadius: Uint8Array): Promise<Land> {
  const { coverage, excludedAreas, siteOptions, settings, stride } = context;
  const { grid, surface } = coverage;
  const excluded =
    excludedAreas.length > 0 ? (await import('../../coverage/area-mask.ts')).areaMask(grid, excludedAreas) : undefined;
  const linked = await linkedLand(context, terrain);
  const highestM = (siteOptions.maxElevationM ?? Number.POSITIVE_INFINITY) - settings.waterLevelM;
  const blocks = blocksOf(grid, stride);
  const hasLand = new Uint8Array(blocks.width * blocks.height);
  const heightM = new Float32Array(surface.length);
  const ruledOut = { excluded: 0, tooHigh: 0, noLink: 0 };

  // A window reaches well past its station's disc, so a patch of cells can share the window of its first.
  const patch = Math.max(1, Math.min(32, Math.floor(context.radiusM / settings.resolutionM / 8)));
  for (let top = 0; top < grid.height; top += patch) {
    await pause(context.subtask);
    for (let left = 0; left < grid.width; left += patch) {
      let window: TerrainWindow | undefined;
      for (let row = top; row < Math.min(top + patch, grid.height); row++) {
        for (let column = left; column < Math.min(left + patch, grid.width); column++) {
          const cell = row * grid.width + column;
          if (inRadius[cell] === 0 || surface[cell] !== SURFACE.land) continue;
          hasLand[blockOf({ grid, blocks }, cell)] = 1;
          if (excluded?.[cell]) ruledOut.excluded++;
          else if (linked[cell] === 0) ruledOut.noLink++;
          else {
            const position = cellCentre(grid, cell);
            window ??= await terrain.around(position);
            const groundM = heightAt(window, position);
            if (groundM > highestM) ruledOut.tooHigh++;
            else heightM[cell] = groundM || 0;
          }
        }
      }
    }
  }

  const cells = Int32Array.from(hasLand, (has, block) =>
    has
      ? highestIn({ grid, heightM }, (block % blocks.width) * stride, Math.floor(block / blocks.width) * stride, stride)
      : -1,
  ).filter((cell) => cell >= 0);
  return { grid, heightM, blocks, hasLand, spots: { grid, cells }, ruledOut };
}
