import { columnLongitude, type Grid, gridBounds } from '../geo/grid.ts';
import { longitudeNear } from '../geo/position.ts';
import { type LossRaster, SURFACE } from './raster.ts';

/** Which cell of one grid holds the centre of each cell of another, where they overlap. */
export interface GridOverlap {
  /** The overlap, in the target's rows and columns. */
  readonly firstRow: number;
  readonly firstColumn: number;
  /** For each row of the overlap, the index of the first cell of the source's row. */
  readonly rowStarts: Int32Array;
  /** For each column of the overlap, the source's column. */
  readonly columns: Int32Array;
}

/** The run of target cells whose centres fall in the source, along one axis. */
function alongAxis(targets: number, sources: number, sourceAt: (target: number) => number): [number, Int32Array] {
  const all = Int32Array.from({ length: targets }, (_, target) => Math.floor(sourceAt(target)));
  const first = Math.max(
    0,
    all.findIndex((source) => source >= 0),
  );
  return [first, all.filter((source) => source >= 0 && source < sources)];
}

/** Exact for grids on one lattice. Others are off by half a cell at most. */
export function gridOverlap(target: Grid, source: Grid): GridOverlap {
  const { west, east } = gridBounds(target);
  const halfWidthDeg = (source.width * source.cellWidthDeg) / 2;
  const sourceWest = longitudeNear(source.west + halfWidthDeg, (west + east) / 2) - halfWidthDeg;
  const [firstColumn, columns] = alongAxis(
    target.width,
    source.width,
    (column) => (columnLongitude(target, column) - sourceWest) / source.cellWidthDeg,
  );
  const [firstRow, rows] = alongAxis(
    target.height,
    source.height,
    (row) => (source.north - target.north + (row + 0.5) * target.cellHeightDeg) / source.cellHeightDeg,
  );
  return { firstRow, firstColumn, rowStarts: rows.map((row) => row * source.width), columns };
}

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
