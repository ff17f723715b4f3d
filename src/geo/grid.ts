import { metresPerDegree } from './geodesic.ts';
import { type Bounds, longitudeNear, type Position, RADIANS_PER_DEGREE } from './position.ts';

/**
 * Cells in latitude and longitude (EPSG:4326), row by row from the north-west. `west` and `north` are the outer
 * edges, and a value belongs to its cell's centre. Like `Bounds`, a grid may run on past ±180.
 */
export interface Grid {
  readonly west: number;
  readonly north: number;
  readonly cellWidthDeg: number;
  readonly cellHeightDeg: number;
  readonly width: number;
  readonly height: number;
}

const MEAN_METRES_PER_DEGREE = 111_132;
/** Cell widths come in steps of this ratio, so that stations in one district share a lattice. */
const WIDTH_STEP = 1.02;

/** The cells of about `resolutionM` square at latitude `lat` that cover `bounds`. 0°, 0° and ±180° are cell edges. */
export function gridCovering(bounds: Bounds, resolutionM: number, lat: number): Grid {
  const cellHeightDeg = resolutionM / MEAN_METRES_PER_DEGREE;
  const widthSteps = Math.round(-Math.log(Math.cos(lat * RADIANS_PER_DEGREE)) / Math.log(WIDTH_STEP));
  const cellWidthDeg = 180 / Math.round(180 / (cellHeightDeg * WIDTH_STEP ** widthSteps));
  // Bounds that are themselves cell edges must not gain a cell from rounding.
  const slack = 1e-6;
  const firstColumn = Math.floor(bounds.west / cellWidthDeg + slack);
  const topRow = Math.ceil(bounds.north / cellHeightDeg - slack);
  return {
    west: firstColumn * cellWidthDeg,
    north: topRow * cellHeightDeg,
    cellWidthDeg,
    cellHeightDeg,
    width: Math.ceil(bounds.east / cellWidthDeg - slack) - firstColumn,
    height: topRow - Math.floor(bounds.south / cellHeightDeg + slack),
  };
}

export function gridBounds(grid: Grid): Bounds {
  return {
    west: grid.west,
    south: grid.north - grid.height * grid.cellHeightDeg,
    east: grid.west + grid.width * grid.cellWidthDeg,
    north: grid.north,
  };
}

export function rowLatitude(grid: Grid, row: number): number {
  return grid.north - (row + 0.5) * grid.cellHeightDeg;
}

export function columnLongitude(grid: Grid, column: number): number {
  return grid.west + (column + 0.5) * grid.cellWidthDeg;
}

export function cellCentre(grid: Grid, cell: number): Position {
  return { lat: rowLatitude(grid, Math.floor(cell / grid.width)), lon: columnLongitude(grid, cell % grid.width) };
}

/** The index of the cell that holds a position on any copy of the world, or −1 outside the grid. */
export function cellAt(grid: Grid, { lat, lon }: Position): number {
  const nearLon = longitudeNear(lon, grid.west + (grid.width * grid.cellWidthDeg) / 2);
  const column = Math.floor((nearLon - grid.west) / grid.cellWidthDeg);
  const row = Math.floor((grid.north - lat) / grid.cellHeightDeg);
  return column >= 0 && column < grid.width && row >= 0 && row < grid.height ? row * grid.width + column : -1;
}

export function cellAreaKm2(grid: Grid, row: number): number {
  const { northM, eastM } = metresPerDegree(rowLatitude(grid, row));
  return (northM * grid.cellHeightDeg * eastM * grid.cellWidthDeg) / 1e6;
}
