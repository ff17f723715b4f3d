import type { Grid } from '../../geo/grid.ts';
import type { Position } from '../../geo/position.ts';
import type { CellWindow } from '../../geo/sparse-grid.ts';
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

/** The cells that hold an outline, with one to spare on each side. */
function windowAround(outline: readonly Position[], grid: Grid): CellWindow {
  const rows = outline.map(({ lat }) => (grid.north - lat) / grid.cellHeightDeg);
  const columns = outline.map(({ lon }) => (lon - grid.west) / grid.cellWidthDeg);
  return {
    firstRow: Math.max(Math.floor(Math.min(...rows)) - 1, 0) | 0,
    endRow: Math.min(Math.ceil(Math.max(...rows)) + 1, grid.height) | 0,
    firstColumn: Math.max(Math.floor(Math.min(...columns)) - 1, 0) | 0,
    endColumn: Math.min(Math.ceil(Math.max(...columns)) + 1, grid.width) | 0,
  };
}

/** The bearing of a sector's left side. The small turn keeps it off a row or column, where rounding would fray it. */
function sideRad(sector: number, sectorCount: number): number {
  return (2 * Math.PI * (sector % sectorCount)) / sectorCount + 1e-9;
}

/** Finds the runs of one sector after another. Both neighbours work out a side by the same sum, so no cell is in two. */
export class SectorRuns {
  /** Run after run, up to `end`. */
  fields = new Float64Array(0);
  end = 0;
  cellCount = 0;
  // Copied from the job, whose objects have a new shape each time and would make the loop below compile again.
  private nodeEast: Float64Array = new Float64Array(0);
  private nodeNorth: Float64Array = new Float64Array(0);
  private nodesAcross = 0;
  private segmentSteps = 0;
  private radiusSteps = Number.NaN;
  private leftRad = Number.NaN;
  private rightRad = Number.NaN;

  find(disc: SweepDisc, sector: number, outline: readonly Position[]): void {
    const { grid, segmentSteps, sectorCount } = disc;
    this.nodeEast = disc.nodeEast;
    this.nodeNorth = disc.nodeNorth;
    this.nodesAcross = disc.nodesAcross;
    this.segmentSteps = segmentSteps;
    this.radiusSteps = disc.radiusM / disc.stepM;
    this.leftRad = sideRad(sector, sectorCount);
    this.rightRad = sideRad(sector + 1, sectorCount);

    // The grid is taken in strips one segment wide, across which a row counts as straight.
    const { firstRow, endRow, ...around } = windowAround(outline, grid);
    const firstStrip = Math.floor(around.firstColumn / segmentSteps);
    const endStrip = Math.ceil(around.endColumn / segmentSteps);
    const mostFields = RUN.size * (endRow - firstRow) * (endStrip - firstStrip);
    if (this.fields.length < mostFields) this.fields = new Float64Array(mostFields);
    this.end = 0;
    this.cellCount = 0;
    for (let strip = firstStrip; strip < endStrip; strip++) {
      const firstColumn = strip * segmentSteps;
      this.addStrip({ firstRow, endRow, firstColumn, endColumn: Math.min(firstColumn + segmentSteps, grid.width) });
    }
  }

  /** In each row of the strip, keeps the cells that lie between the sector's sides and within the radius. */
  private addStrip({ firstRow, endRow, firstColumn, endColumn }: CellWindow): void {
    const { nodeEast, nodeNorth, nodesAcross, segmentSteps, radiusSteps, fields } = this;
    const leftSin = Math.sin(this.leftRad);
    const leftCos = Math.cos(this.leftRad);
    const rightSin = Math.sin(this.rightRad);
    const rightCos = Math.cos(this.rightRad);
    for (let row = firstRow; row < endRow; row++) {
      // The row's line, from the four nodes around it.
      const upper = (((row / segmentSteps) | 0) * nodesAcross + firstColumn / segmentSteps) | 0;
      const lower = upper + nodesAcross;
      const down = (row % segmentSteps) / segmentSteps;
      const east = nodeEast[upper] + (nodeEast[lower] - nodeEast[upper]) * down;
      const north = nodeNorth[upper] + (nodeNorth[lower] - nodeNorth[upper]) * down;
      const nextEast = nodeEast[upper + 1] + (nodeEast[lower + 1] - nodeEast[upper + 1]) * down;
      const nextNorth = nodeNorth[upper + 1] + (nodeNorth[lower + 1] - nodeNorth[upper + 1]) * down;
      const eastPerCell = (nextEast - east) / segmentSteps;
      const northPerCell = (nextNorth - north) / segmentSteps;

      // Where the line enters and leaves the circle; NaN if it misses.
      const squaredPerCell = eastPerCell * eastPerCell + northPerCell * northPerCell;
      const nearest = -(east * eastPerCell + north * northPerCell) / squaredPerCell;
      const inside = (radiusSteps * radiusSteps - east * east - north * north) / squaredPerCell;
      const halfChord = Math.sqrt(nearest * nearest + inside);
      let first = Math.max(0, Math.ceil(nearest - halfChord));
      let end = Math.min(endColumn - firstColumn, Math.floor(nearest + halfChord) + 1);

      // A line that crosses the left side clockwise enters the sector there; otherwise it leaves.
      const leftClockwise = eastPerCell * leftCos - northPerCell * leftSin;
      const leftCrossing = Math.ceil((north * leftSin - east * leftCos) / leftClockwise);
      if (leftClockwise > 0) first = Math.max(first, leftCrossing);
      else end = Math.min(end, leftCrossing);
      // At the right side it is the other way round.
      const rightClockwise = eastPerCell * rightCos - northPerCell * rightSin;
      const rightCrossing = Math.ceil((north * rightSin - east * rightCos) / rightClockwise);
      if (rightClockwise > 0) end = Math.min(end, rightCrossing);
      else first = Math.max(first, rightCrossing);
      if (!(first < end)) continue;

      fields[this.end + RUN.row] = row;
      fields[this.end + RUN.column] = firstColumn + first;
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
