import { type GridPart, partsOf } from '../../geo/grid.ts';
import type { CellWindow } from '../../geo/sparse-grid.ts';
import { type LossRaster, SURFACE } from '../raster.ts';

/** One district of a map. With `parts`, from west to east, the arrays hold only their cells. */
export interface DistrictRaster extends LossRaster {
  readonly parts?: readonly GridPart[];
}

/** Which cells belong to a zone. A cell with no loss belongs to none. */
export interface ZoneRule {
  readonly thresholdDb: number;
  readonly waterOnly: boolean;
}

/**
 * A zone's cells as unbroken runs along each row, in reading order. Run r has two sides: side 2r in the west and side
 * 2r + 1 in the east.
 */
export interface Runs {
  /** For each side, the column line that it lies on. */
  readonly sideColumn: Int32Array;
  /** The first side of each row of the window, and then the number of sides. */
  readonly rowFirstSide: Int32Array;
}

export function runsOf(raster: DistrictRaster, rule: ZoneRule, window: CellWindow): Runs {
  const { lossDb, surface, parts = partsOf(raster.grid) } = raster;
  const { firstColumn, endColumn, firstRow, endRow } = window;
  const { thresholdDb, waterOnly } = rule;
  const rowFirstSide = new Int32Array(endRow - firstRow + 1);
  let sideColumn = new Int32Array(0);
  let sides = 0;
  for (let row = firstRow; row < endRow; row++) {
    const roomNeeded = sides + endColumn - firstColumn + 1;
    if (roomNeeded > sideColumn.length) {
      const larger = new Int32Array(2 * roomNeeded);
      larger.set(sideColumn);
      sideColumn = larger;
    }
    // Parts that share a row never touch, so no run goes on from one into the next.
    for (const part of parts) {
      if (row < part.firstRow || row >= part.firstRow + part.height) continue;
      const first = Math.max(firstColumn, part.firstColumn);
      const end = Math.min(endColumn, part.firstColumn + part.width);
      let cell = part.firstCell + (row - part.firstRow) * part.width + first - part.firstColumn;
      let wasInside = false;
      for (let column = first; column < end; column++, cell++) {
        const inside = lossDb[cell] > thresholdDb && (!waterOnly || surface[cell] === SURFACE.water);
        if (inside !== wasInside) sideColumn[sides++] = column;
        wasInside = inside;
      }
      if (wasInside) sideColumn[sides++] = end;
    }
    rowFirstSide[row - firstRow + 1] = sides;
  }
  return { sideColumn: sideColumn.subarray(0, sides), rowFirstSide };
}

/** For each run, the first run of its patch: the cells that can be reached from it across cell edges. */
export function patchesOf({ sideColumn, rowFirstSide }: Runs): Int32Array {
  const patch = new Int32Array(sideColumn.length / 2).map((_, run) => run);
  const rootOf = (start: number): number => {
    let run = start;
    while (patch[run] !== run) {
      patch[run] = patch[patch[run]];
      run = patch[run];
    }
    return run;
  };
  for (let row = 1; row < rowFirstSide.length - 1; row++) {
    let upper = rowFirstSide[row - 1];
    let lower = rowFirstSide[row];
    while (upper < rowFirstSide[row] && lower < rowFirstSide[row + 1]) {
      if (sideColumn[upper] < sideColumn[lower + 1] && sideColumn[lower] < sideColumn[upper + 1]) {
        const upperRoot = rootOf(upper >> 1);
        const lowerRoot = rootOf(lower >> 1);
        patch[Math.max(upperRoot, lowerRoot)] = Math.min(upperRoot, lowerRoot);
      }
      if (sideColumn[upper + 1] < sideColumn[lower + 1]) upper += 2;
      else lower += 2;
    }
  }
  // Every run points to an earlier one, so one pass in order reaches the roots.
  for (let run = 0; run < patch.length; run++) patch[run] = patch[patch[run]];
  return patch;
}
