import type { Grid } from '../../geo/grid.ts';
import type { Position } from '../../geo/position.ts';
import type { SweepDisc } from './disc.ts';

/**
 * A run is cells along a row that lie on one straight line. Its fields, at these offsets: where it starts in the grid,
 * how many cells it has, and the line, in steps east and north of the station.
 */
export const RUN = {
  row: 0,
  column: 1,
  length: 2,
  east: 3,
  north: 4,
  eastPerCell: 5,
  northPerCell: 6,
  size: 7,
} as const;

/** The rows and columns that hold an outline, with one to spare on each side. The far ones are not included. */
function boxAround(
  outline: readonly Position[],
  grid: Grid,
): [top: number, bottom: number, left: number, right: number] {
  const rows = outline.map(({ lat }) => (grid.north - lat) / grid.cellHeightDeg);
  const columns = outline.map(({ lon }) => (lon - grid.west) / grid.cellWidthDeg);
  return [
    Math.max(Math.floor(Math.min(...rows)) - 1, 0) | 0,
    Math.min(Math.ceil(Math.max(...rows)) + 1, grid.height) | 0,
    Math.max(Math.floor(Math.min(...columns)) - 1, 0) | 0,
    Math.min(Math.ceil(Math.max(...columns)) + 1, grid.width) | 0,
  ];
}

/** Finds the runs of one sector after another. Both neighbours work out a side by the same sum, so no cell is in two. */
export class SectorRuns {
  /** Run after run, up to `end`. */
  fields = new Float64Array(0);
  end = 0;
  cellCount = 0;
  // The job's own objects have a new shape each time, which would send the loop below back to the compiler.
  private nodeEast: Float64Array = new Float64Array(0);
  private nodeNorth: Float64Array = new Float64Array(0);
  /** The sine and cosine of the sector's left side, then of its right, then its radius in steps. */
  private readonly bounds = new Float64Array(5);

  find(disc: SweepDisc, sector: number, outline: readonly Position[]): void {
    const { grid, stretch, nodesAcross, sectorCount } = disc;
    // The small turn keeps a side from running exactly along a row or column, where rounding would fray it.
    const sidesRad = [sector, (sector + 1) % sectorCount].map((side) => (2 * Math.PI * side) / sectorCount + 1e-9);
    this.bounds.set([...sidesRad.flatMap((side) => [Math.sin(side), Math.cos(side)]), disc.radiusM / disc.stepM]);
    this.nodeEast = disc.nodeEast;
    this.nodeNorth = disc.nodeNorth;
    const [top, bottom, left, right] = boxAround(outline, grid);
    const [firstPiece, endPiece] = [Math.floor(left / stretch), Math.ceil(right / stretch)];
    const mostFields = RUN.size * (bottom - top) * (endPiece - firstPiece);
    if (this.fields.length < mostFields) this.fields = new Float64Array(mostFields);
    this.end = 0;
    this.cellCount = 0;
    for (let piece = firstPiece; piece < endPiece; piece++) {
      const column = piece * stretch;
      this.addPieces(top, bottom, column, Math.min(stretch, grid.width - column), stretch, nodesAcross);
    }
  }

  /** In each row, keeps those of `length` cells from `column` that lie between the sides and within the radius. */
  private addPieces(
    top: number,
    bottom: number,
    column: number,
    length: number,
    stretch: number,
    nodesAcross: number,
  ): void {
    const { nodeEast, nodeNorth, bounds, fields } = this;
    for (let row = top; row < bottom; row++) {
      const upper = (((row / stretch) | 0) * nodesAcross + column / stretch) | 0;
      const lower = upper + nodesAcross;
      const down = (row % stretch) / stretch;
      const east = nodeEast[upper] + (nodeEast[lower] - nodeEast[upper]) * down;
      const north = nodeNorth[upper] + (nodeNorth[lower] - nodeNorth[upper]) * down;
      const eastPerCell = (nodeEast[upper + 1] + (nodeEast[lower + 1] - nodeEast[upper + 1]) * down - east) / stretch;
      const northPerCell =
        (nodeNorth[upper + 1] + (nodeNorth[lower + 1] - nodeNorth[upper + 1]) * down - north) / stretch;

      // Where the line enters and leaves the circle; NaN if it misses.
      const squaredPerCell = eastPerCell * eastPerCell + northPerCell * northPerCell;
      const nearest = -(east * eastPerCell + north * northPerCell) / squaredPerCell;
      const inside = (bounds[4] * bounds[4] - east * east - north * north) / squaredPerCell;
      const halfChord = Math.sqrt(nearest * nearest + inside);
      let first = Math.max(0, Math.ceil(nearest - halfChord));
      let end = Math.min(length, Math.floor(nearest + halfChord) + 1);
      // Cells clockwise of the left side stay, and those clockwise of the right side go.
      for (let side = 0; side <= 2; side += 2) {
        const perCell = eastPerCell * bounds[side + 1] - northPerCell * bounds[side];
        const crossing = Math.ceil((north * bounds[side] - east * bounds[side + 1]) / perCell);
        if (perCell > 0 === (side === 0)) first = Math.max(first, crossing);
        else end = Math.min(end, crossing);
      }
      if (!(first < end)) continue;

      fields[this.end + RUN.row] = row;
      fields[this.end + RUN.column] = column + first;
      fields[this.end + RUN.length] = end - first;
      fields[this.end + RUN.east] = east + eastPerCell * first;
      fields[this.end + RUN.north] = north + northPerCell * first;
      fields[this.end + RUN.eastPerCell] = eastPerCell;
      fields[this.end + RUN.northPerCell] = northPerCell;
      this.end += RUN.size;
      this.cellCount += (end - first) | 0;
    }
  }
}
