import { columnLongitude, type Grid, gridBounds } from '../geo/grid.ts';
import { longitudeNear } from '../geo/position.ts';

/** Which cell of one grid holds the centre of each cell of another, where they overlap. */
export interface Overlay {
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

/** Stations in one district share a lattice, and then this is exact. Others are off by half a cell at most. */
export function overlay(target: Grid, source: Grid): Overlay {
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
