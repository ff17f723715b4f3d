import { columnLongitude, type Grid, rowLatitude } from '../../geo/grid.ts';
import type { Position } from '../../geo/position.ts';
import { DB_PER_NEPER } from '../../propagation/knife-edge/edge.ts';
import type { GroundSlice } from '../../terrain/slice.ts';
import { sampleStretch } from '../../terrain/stretch.ts';
import { SURFACE } from '../raster.ts';
import type { SweepDisc } from './disc.ts';
import type { Fan } from './fan.ts';

/** A straight piece of a row of cells, in steps east and north of the station. */
interface RowPiece {
  east: number;
  north: number;
  eastPerCell: number;
  northPerCell: number;
  /** The cells that are still in question, counted along the piece: from `first` up to but not including `end`. */
  first: number;
  end: number;
}

/** The cells of one sector, each with the ray sample that is nearest to its centre. Reused from sector to sector. */
export class SectorCells {
  count = 0;
  /** Runs of cells along rows, as pairs: the first cell's index in the grid, and how many follow on. */
  runs: number[] = [];
  /** ray × (maxSample + 1) + sample. */
  slot = new Int32Array(0);
  /** The free-space loss from that sample's range to the cell's own, which matters near the station. */
  rangeDb = new Float32Array(0);
  surface = new Uint8Array(0);
  private groundM = new Float64Array(0);

  /** Both neighbours work out a side by the same sum, so every cell of the disc falls in exactly one sector. */
  find(disc: SweepDisc, sector: number, fan: Fan, ground: GroundSlice): void {
    const { grid, stretch, nodeEast, nodeNorth, nodesAcross, sectorCount } = disc;
    this.reset(disc);
    // The small turn keeps a side from running exactly along a row or column, where rounding would fray it.
    const [leftRad, rightRad] = [sector, (sector + 1) % sectorCount].map(
      (at) => (2 * Math.PI * at) / sectorCount + 1e-9,
    );
    const [leftSin, leftCos, rightSin, rightCos] = [leftRad, rightRad].flatMap((at) => [Math.sin(at), Math.cos(at)]);
    const piece: RowPiece = { east: 0.5, north: 0.5, eastPerCell: 0.5, northPerCell: 0.5, first: 0, end: 0 };

    const { top, bottom, left, right } = boxAround(fan.outline(), grid);
    for (let row = top; row < bottom; row++) {
      const upperNode = Math.floor(row / stretch) * nodesAcross;
      const down = (row % stretch) / stretch;
      for (let across = Math.floor(left / stretch); across * stretch < right; across++) {
        const upper = upperNode + across;
        const lower = upper + nodesAcross;
        piece.east = nodeEast[upper] + (nodeEast[lower] - nodeEast[upper]) * down;
        piece.north = nodeNorth[upper] + (nodeNorth[lower] - nodeNorth[upper]) * down;
        const endEast = nodeEast[upper + 1] + (nodeEast[lower + 1] - nodeEast[upper + 1]) * down;
        const endNorth = nodeNorth[upper + 1] + (nodeNorth[lower + 1] - nodeNorth[upper + 1]) * down;
        piece.eastPerCell = (endEast - piece.east) / stretch;
        piece.northPerCell = (endNorth - piece.north) / stretch;

        piece.first = 0;
        piece.end = Math.min(stretch, grid.width - across * stretch);
        keepSide(piece, leftSin, leftCos, true);
        keepSide(piece, rightSin, rightCos, false);
        if (piece.first < piece.end) this.addRun(disc, fan, ground, piece, row, across * stretch);
      }
    }
  }

  private reset({ maxSample, sectorCount, stretch, grid, stepM, radiusM }: SweepDisc): void {
    this.count = 0;
    this.runs = [];
    if (this.groundM.length <= stretch) this.groundM = new Float64Array(stretch + 1);
    // Cells narrow towards the pole, so this is only a first guess.
    const cellsPerStep = (grid.width * stepM) / (2 * radiusM);
    this.reserve(Math.ceil((4 * cellsPerStep * maxSample ** 2) / sectorCount));
  }

  private reserve(count: number): void {
    if (count <= this.slot.length) return;
    const { slot, rangeDb, surface } = this;
    this.slot = new Int32Array(Math.max(count, 2 * slot.length));
    this.rangeDb = new Float32Array(this.slot.length);
    this.surface = new Uint8Array(this.slot.length);
    this.slot.set(slot);
    this.rangeDb.set(rangeDb);
    this.surface.set(surface);
  }

  /** Adds those of a piece's cells that lie within the radius. */
  private addRun(
    { grid, radiusM, stepM, maxSample }: SweepDisc,
    fan: Fan,
    ground: GroundSlice,
    piece: RowPiece,
    row: number,
    firstColumn: number,
  ): void {
    const { east, north, eastPerCell, northPerCell } = piece;
    // Where the piece's line enters and leaves the circle.
    const squaredPerCell = eastPerCell ** 2 + northPerCell ** 2;
    const nearest = -(east * eastPerCell + north * northPerCell) / squaredPerCell;
    const halfChord = Math.sqrt(nearest ** 2 + ((radiusM / stepM) ** 2 - east ** 2 - north ** 2) / squaredPerCell);
    const entry = Math.max(piece.first, Math.ceil(nearest - halfChord));
    const exit = Math.min(piece.end, Math.floor(nearest + halfChord) + 1);
    if (!(entry < exit)) return;
    const first = entry | 0;
    const length = (exit - entry) | 0;

    const lat = rowLatitude(grid, row);
    const from = { lat, lon: columnLongitude(grid, firstColumn + first) };
    const to = { lat, lon: columnLongitude(grid, firstColumn + first + length - 1) };
    sampleStretch(ground, { from, to, first: 0, steps: length - 1 }, this.groundM);

    this.reserve(this.count + length);
    const { slot, rangeDb, surface, groundM, count } = this;
    const { rayCount, raysPerTangent, middleSin, middleCos } = fan;
    for (let cell = 0; cell < length; cell++) {
      const cellEast = east + eastPerCell * (first + cell);
      const cellNorth = north + northPerCell * (first + cell);
      const range = Math.sqrt(cellEast * cellEast + cellNorth * cellNorth);
      const tangent = (cellEast * middleCos - cellNorth * middleSin) / (cellEast * middleSin + cellNorth * middleCos);
      const ray = Math.min(Math.max((tangent * raysPerTangent + rayCount / 2) | 0, 0), rayCount - 1);
      const sample = Math.max((range + 0.5) | 0, 1);
      slot[count + cell] = ray * (maxSample + 1) + sample;
      // ln(a/b) is 2(a − b)/(a + b) for a near b, which also stays finite at the station.
      rangeDb[count + cell] = (2 * DB_PER_NEPER * (range - sample)) / (range + sample);
      surface[count + cell] = groundM[cell] > 0 ? SURFACE.land : groundM[cell] === 0 ? SURFACE.water : SURFACE.unknown;
    }
    this.count += length;
    this.runs.push(row * grid.width + firstColumn + first, length);
  }
}

/** The rows and columns that hold an outline, with one to spare on each side. The far ones are not included. */
function boxAround(outline: readonly Position[], grid: Grid): Record<'top' | 'bottom' | 'left' | 'right', number> {
  const rows = outline.map(({ lat }) => (grid.north - lat) / grid.cellHeightDeg);
  const columns = outline.map(({ lon }) => (lon - grid.west) / grid.cellWidthDeg);
  return {
    top: Math.max(Math.floor(Math.min(...rows)) - 1, 0),
    bottom: Math.min(Math.ceil(Math.max(...rows)) + 1, grid.height),
    left: Math.max(Math.floor(Math.min(...columns)) - 1, 0),
    right: Math.min(Math.ceil(Math.max(...columns)) + 1, grid.width),
  };
}

/** Narrows a piece to its cells that lie clockwise of a bearing, by under half a turn, or to all the others. */
function keepSide(piece: RowPiece, sin: number, cos: number, clockwise: boolean): void {
  const offset = piece.east * cos - piece.north * sin;
  const perCell = piece.eastPerCell * cos - piece.northPerCell * sin;
  const crossing = Math.ceil(Math.min(Math.max(-offset / perCell, 0), piece.end)) | 0;
  if (perCell > 0 === clockwise) piece.first = Math.max(piece.first, crossing);
  else piece.end = Math.min(piece.end, crossing);
}
