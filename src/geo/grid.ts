import { courseBetween, metresPerDegree } from './geodesic.ts';
import { type Bounds, longitudeNear, type Position, RADIANS_PER_DEGREE } from './position.ts';
import { disc, type Region, unionOfBounds } from './region.ts';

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

/** A rectangle of a district's cells. They are stored row by row from `firstCell` on. */
export interface GridPart extends Grid {
  readonly firstCell: number;
  /** The index of its district, and where it starts in that. */
  readonly district: number;
  readonly firstRow: number;
  readonly firstColumn: number;
}

/**
 * Cells in several places, with none stored between them. A district is the box round stations that lie near each
 * other, on a lattice of its own. Neither districts nor parts overlap, and all have rows of one height.
 */
export interface SparseGrid {
  readonly districts: readonly Grid[];
  readonly parts: readonly GridPart[];
}

/** The cells of a map. A cell is an index into its arrays. */
export type MapGrid = Grid | SparseGrid;

/** A row and column of a district. A plain grid is its own district 0. */
export interface CellPlace {
  readonly district: number;
  readonly row: number;
  readonly column: number;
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

export function partsOf(grid: MapGrid): readonly GridPart[] {
  return 'parts' in grid ? grid.parts : [{ ...grid, firstCell: 0, district: 0, firstRow: 0, firstColumn: 0 }];
}

export function districtsOf(grid: MapGrid): readonly Grid[] {
  return 'parts' in grid ? grid.districts : [grid];
}

export function cellCount(grid: MapGrid): number {
  return partsOf(grid).reduce((sum, { width, height }) => sum + width * height, 0);
}

export function gridBounds(grid: MapGrid): Bounds {
  if ('parts' in grid) return unionOfBounds(grid.districts.map(gridBounds));
  return {
    west: grid.west,
    south: grid.north - grid.height * grid.cellHeightDeg,
    east: grid.west + grid.width * grid.cellWidthDeg,
    north: grid.north,
  };
}

/** The least disc that holds a grid. */
export function circleRound(grid: Grid): Region {
  const { west, south, east, north } = gridBounds(grid);
  const centre = { lat: (south + north) / 2, lon: (west + east) / 2 };
  return disc(centre, Math.max(...[south, north].map((lat) => courseBetween(centre, { lat, lon: east }).distanceM)));
}

export function rowLatitude(grid: Grid, row: number): number {
  return grid.north - (row + 0.5) * grid.cellHeightDeg;
}

export function columnLongitude(grid: Grid, column: number): number {
  return grid.west + (column + 0.5) * grid.cellWidthDeg;
}

/** The index of the part that stores a cell. */
export function partIndexOf(parts: readonly GridPart[], cell: number): number {
  let [low, high] = [0, parts.length - 1];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (parts[middle].firstCell <= cell) low = middle;
    else high = middle - 1;
  }
  return low;
}

export function placeOfCell(grid: MapGrid, cell: number): CellPlace {
  if (!('parts' in grid)) return { district: 0, row: Math.floor(cell / grid.width), column: cell % grid.width };
  const { district, firstCell, firstRow, firstColumn, width } = grid.parts[partIndexOf(grid.parts, cell)];
  const inPart = cell - firstCell;
  return { district, row: firstRow + Math.floor(inPart / width), column: firstColumn + (inPart % width) };
}

const holds = ({ width, height }: Grid, row: number, column: number): boolean =>
  column >= 0 && column < width && row >= 0 && row < height;

/** −1 where the map has no cell. */
export function cellAtPlace(grid: MapGrid, { district, row, column }: CellPlace): number {
  if (!('parts' in grid)) return holds(grid, row, column) ? row * grid.width + column : -1;
  const part = grid.parts.find(
    (each) => each.district === district && holds(each, row - each.firstRow, column - each.firstColumn),
  );
  return part ? part.firstCell + (row - part.firstRow) * part.width + column - part.firstColumn : -1;
}

export function cellCentre(grid: MapGrid, cell: number): Position {
  const { district, row, column } = placeOfCell(grid, cell);
  const own = 'parts' in grid ? grid.districts[district] : grid;
  return { lat: rowLatitude(own, row), lon: columnLongitude(own, column) };
}

/** The index of the cell that holds a position on any copy of the world, or −1 outside the grid. */
export function cellAt(grid: MapGrid, position: Position): number {
  if ('parts' in grid) {
    for (const [district, own] of grid.districts.entries()) {
      const cell = cellAt(own, position);
      if (cell >= 0) return cellAtPlace(grid, { ...placeOfCell(own, cell), district });
    }
    return -1;
  }
  const nearLon = longitudeNear(position.lon, grid.west + (grid.width * grid.cellWidthDeg) / 2);
  const column = Math.floor((nearLon - grid.west) / grid.cellWidthDeg);
  const row = Math.floor((grid.north - position.lat) / grid.cellHeightDeg);
  return holds(grid, row, column) ? row * grid.width + column : -1;
}

export function cellAreaKm2(grid: Grid, row: number): number {
  const { northM, eastM } = metresPerDegree(rowLatitude(grid, row));
  return (northM * grid.cellHeightDeg * eastM * grid.cellWidthDeg) / 1e6;
}
