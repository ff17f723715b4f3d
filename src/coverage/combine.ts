import type { Grid } from '../geo/grid.ts';
import { gridOverlap } from '../geo/sparse-grid.ts';
import { type LossRaster, SURFACE } from './raster.ts';

export { gridOverlap };

/** The least loss so far, and the index of the station that gives it. */
export interface Combination extends LossRaster {
  readonly serving: Uint8Array;
}

export function emptyCombination(grid: Grid): Combination {
  const cells = grid.width * grid.height;
  const lossDb = new Float32Array(cells).fill(Number.NaN);
  return { grid, lossDb, surface: new Uint8Array(cells), serving: new Uint8Array(cells) };
}

/** A known loss beats an unknown one, so a station whose path is unknown is never counted on. */
export function addToCombination(into: Combination, raster: LossRaster, station: number): void {
  const { firstRow, firstColumn, rowStarts, columns } = gridOverlap(into.grid, raster.grid);
  const { lossDb, surface, serving } = into;
  for (let row = 0; row < rowStarts.length; row++) {
    let cell = (firstRow + row) * into.grid.width + firstColumn;
    for (let column = 0; column < columns.length; column++, cell++) {
      const source = rowStarts[row] + columns[column];
      if (raster.surface[source] === SURFACE.outside) continue;
      if (surface[cell] === SURFACE.outside || surface[cell] === SURFACE.unknown)
        surface[cell] = raster.surface[source];
      const stationDb = raster.lossDb[source];
      if (Number.isNaN(stationDb) || lossDb[cell] <= stationDb) continue;
      lossDb[cell] = stationDb;
      serving[cell] = station;
    }
  }
}

/** Adds 1 to each cell of `grid` that the raster serves with at most `limitDb`. */
export function countServed(counts: Uint8Array | Uint16Array, grid: Grid, raster: LossRaster, limitDb: number): void {
  const { firstRow, firstColumn, rowStarts, columns } = gridOverlap(grid, raster.grid);
  for (let row = 0; row < rowStarts.length; row++) {
    const first = (firstRow + row) * grid.width + firstColumn;
    for (let column = 0; column < columns.length; column++) {
      if (raster.lossDb[rowStarts[row] + columns[column]] <= limitDb) counts[first + column]++;
    }
  }
}
