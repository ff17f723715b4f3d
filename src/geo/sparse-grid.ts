import { type Grid, type GridPart, gridBounds, gridCovering, type MapGrid, partsOf } from './grid.ts';
import { type Bounds, longitudeNear } from './position.ts';
import { unionOfBounds } from './region.ts';

/** A box that a grid must hold. */
export interface Footprint {
  readonly bounds: Bounds;
  /** Footprints share a district if these boxes overlap. By default `bounds`. */
  readonly neighbourhood?: Bounds;
  /** Where its cells should be square. A footprint without it takes the lattice that it finds. */
  readonly lat?: number;
}

/** A block of a grid's cells. The ends are exclusive. */
export interface CellWindow {
  readonly firstColumn: number;
  readonly endColumn: number;
  readonly firstRow: number;
  readonly endRow: number;
}

/** A district is cut into bands of this many rows, and each band keeps only the columns that it needs. */
const BAND_ROWS = 256;
/** Unless that saves less than this share of its cells. */
const LEAST_SAVING = 1 / 3;

export function overlaps(a: Bounds, b: Bounds): boolean {
  return a.west <= b.east && b.west <= a.east && a.south <= b.north && b.south <= a.north;
}

const middleLon = ({ west, east }: Bounds): number => (west + east) / 2;

/** The box on the copy of the world that is nearest to a longitude. */
export function boundsNear(bounds: Bounds, lon: number): Bounds {
  const shiftDeg = 360 * Math.round((lon - middleLon(bounds)) / 360);
  return { ...bounds, west: bounds.west + shiftDeg, east: bounds.east + shiftDeg };
}

/** The middle of the narrowest range of longitudes that holds them all, on the first one's copy of the world. */
function middleOfLongitudes(lons: readonly number[]): number {
  const sorted = lons.map((lon) => longitudeNear(lon, 0)).sort((a, b) => a - b);
  const gaps = sorted.map((lon, at) => (sorted[at + 1] ?? sorted[0] + 360) - lon);
  const widest = gaps.indexOf(Math.max(...gaps));
  return longitudeNear(sorted[widest] + gaps[widest] / 2 + 180, lons[0]);
}

/** A window of a grid as a grid of its own. */
export function windowOf(grid: Grid, { firstColumn, endColumn, firstRow, endRow }: CellWindow): Grid {
  const { cellWidthDeg, cellHeightDeg } = grid;
  const [west, north] = [grid.west + firstColumn * cellWidthDeg, grid.north - firstRow * cellHeightDeg];
  return { west, north, cellWidthDeg, cellHeightDeg, width: endColumn - firstColumn, height: endRow - firstRow };
}

/** The cells of a grid that touch a box. It is empty if none does. */
export function windowOver(grid: Grid, { west, south, east, north }: Bounds): CellWindow {
  // Bounds that are themselves cell edges must not gain a cell from rounding.
  const slack = 1e-6;
  return {
    firstColumn: Math.max(0, Math.floor((west - grid.west) / grid.cellWidthDeg + slack)),
    endColumn: Math.min(grid.width, Math.ceil((east - grid.west) / grid.cellWidthDeg - slack)),
    firstRow: Math.max(0, Math.floor((grid.north - north) / grid.cellHeightDeg + slack)),
    endRow: Math.min(grid.height, Math.ceil((grid.north - south) / grid.cellHeightDeg - slack)),
  };
}

/** Groups whose boxes lie apart, with a margin for the cells that their rims touch. */
function districtsAmong(footprints: readonly Footprint[], resolutionM: number): Footprint[][] {
  let districts: { box: Bounds; members: Footprint[] }[] = [];
  for (const footprint of footprints) {
    const { west, south, east, north } = footprint.neighbourhood ?? footprint.bounds;
    const marginDeg =
      2 * gridCovering(footprint.bounds, resolutionM, Math.min(89, Math.max(north, -south))).cellWidthDeg;
    let box = { west: west - marginDeg, south: south - marginDeg, east: east + marginDeg, north: north + marginDeg };
    let members = [footprint];
    for (;;) {
      const met = districts.filter((district) => overlaps(district.box, box));
      if (met.length === 0) break;
      districts = districts.filter((district) => !met.includes(district));
      box = unionOfBounds([box, ...met.map((district) => district.box)]);
      members = [...met.flatMap((district) => district.members), ...members];
    }
    districts.push({ box, members });
  }
  const firstOf = (members: Footprint[]): number => Math.min(...members.map((member) => footprints.indexOf(member)));
  return districts.map(({ members }) => members).sort((a, b) => firstOf(a) - firstOf(b));
}

const cellsIn = (window: CellWindow): number =>
  (window.endColumn - window.firstColumn) * (window.endRow - window.firstRow);

/** Windows that hold all the given ones and overlap nowhere. Those that share a row are in order from the west. */
function disjointWindows(district: Grid, needed: readonly CellWindow[]): CellWindow[] {
  const westFirst = needed.toSorted((a, b) => a.firstColumn - b.firstColumn);
  const windows: CellWindow[] = [];
  for (let top = 0; top < district.height; top += BAND_ROWS) {
    const band: CellWindow[] = [];
    for (const next of westFirst) {
      const [firstRow, endRow] = [Math.max(top, next.firstRow), Math.min(top + BAND_ROWS, next.endRow)];
      if (firstRow >= endRow) continue;
      const last = band.at(-1);
      if (!last || last.endColumn < next.firstColumn) band.push({ ...next, firstRow, endRow });
      else {
        band[band.length - 1] = {
          firstColumn: last.firstColumn,
          endColumn: Math.max(last.endColumn, next.endColumn),
          firstRow: Math.min(last.firstRow, firstRow),
          endRow: Math.max(last.endRow, endRow),
        };
      }
    }
    // A window that goes straight on from the band above stays one.
    for (const window of band) {
      const above = windows.findLastIndex(
        ({ firstColumn, endColumn, endRow }) =>
          endRow === window.firstRow && firstColumn === window.firstColumn && endColumn === window.endColumn,
      );
      if (above < 0) windows.push(window);
      else windows[above] = { ...windows[above], endRow: window.endRow };
    }
  }
  const whole = { firstColumn: 0, endColumn: district.width, firstRow: 0, endRow: district.height };
  const kept = windows.reduce((sum, window) => sum + cellsIn(window), 0);
  return kept > (1 - LEAST_SAVING) * cellsIn(whole) ? [whole] : windows.sort((a, b) => a.firstColumn - b.firstColumn);
}

/**
 * Cells of about `resolutionM` over the footprints, and few besides. A district takes the lattice of its footprint
 * nearest the equator, which has the narrowest columns, so that none loses detail.
 */
export function gridOver(given: readonly Footprint[], resolutionM: number): MapGrid {
  const middle = middleOfLongitudes(given.map(({ bounds }) => middleLon(bounds)));
  const footprints = given.map(({ bounds, neighbourhood, lat }) => ({
    bounds: boundsNear(bounds, middle),
    neighbourhood: neighbourhood && boundsNear(neighbourhood, middle),
    lat,
  }));
  const districts: Grid[] = [];
  const parts: GridPart[] = [];
  let firstCell = 0;
  for (const members of districtsAmong(footprints, resolutionM)) {
    const box = unionOfBounds(members.map(({ bounds }) => bounds));
    const [lat = (box.south + box.north) / 2] = members
      .flatMap((member) => member.lat ?? [])
      .sort((a, b) => Math.abs(a) - Math.abs(b));
    const frame = gridCovering(box, resolutionM, lat);
    const needed = members.map(({ bounds }) => windowOver(frame, bounds));
    for (const window of disjointWindows(frame, needed)) {
      const { firstColumn, firstRow } = window;
      parts.push({ ...windowOf(frame, window), district: districts.length, firstColumn, firstRow, firstCell });
      firstCell += cellsIn(window);
    }
    districts.push(frame);
  }
  return parts.length === 1 ? districts[0] : { districts, parts };
}

/** The box round a map, on the lattice with the narrowest columns. It may have far too many cells to store. */
export function frameOf(grid: MapGrid): Grid {
  if (!('parts' in grid)) return grid;
  const { cellWidthDeg, cellHeightDeg } = grid.districts.reduce((a, b) => (b.cellWidthDeg < a.cellWidthDeg ? b : a));
  const bounds = gridBounds(grid);
  const [west, north] = [Math.floor(bounds.west / cellWidthDeg + 1e-6) * cellWidthDeg, bounds.north];
  const width = Math.ceil((bounds.east - west) / cellWidthDeg - 1e-6);
  return {
    west,
    north,
    cellWidthDeg,
    cellHeightDeg,
    width,
    height: Math.round((north - bounds.south) / cellHeightDeg),
  };
}

/** The same box in cells up to `factor` times as wide and as high. */
export function coarsened(grid: Grid, factor: number): Grid {
  const [width, height] = [Math.ceil(grid.width / factor), Math.ceil(grid.height / factor)];
  const [cellWidthDeg, cellHeightDeg] = [
    grid.cellWidthDeg * (grid.width / width),
    grid.cellHeightDeg * (grid.height / height),
  ];
  return { west: grid.west, north: grid.north, cellWidthDeg, cellHeightDeg, width, height };
}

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

/** The run of target cells whose centres fall in the source. Target cell 0 starts at `start`, in source cells. */
function alongAxis(targets: number, sources: number, start: number, perTarget: number): [number, Int32Array] {
  // A centre that lies on an edge goes the same way for the sources on both sides of it.
  const firstCentre = start + perTarget / 2 + 1e-6;
  const first = Math.max(0, Math.ceil(-firstCentre / perTarget));
  const end = Math.min(targets, Math.ceil((sources - firstCentre) / perTarget));
  const found = new Int32Array(Math.max(0, end - first));
  for (let at = 0; at < found.length; at++) found[at] = Math.min(sources - 1, firstCentre + (first + at) * perTarget);
  return [first, found];
}

/** Exact for grids on one lattice. Others are off by half a cell at most. */
export function gridOverlap(target: Grid, source: Grid): GridOverlap {
  const { cellWidthDeg, cellHeightDeg } = source;
  const { west } = boundsNear(gridBounds(source), middleLon(gridBounds(target)));
  const [left, top] = [(target.west - west) / cellWidthDeg, (source.north - target.north) / cellHeightDeg];
  const [firstRow, rows] = alongAxis(target.height, source.height, top, target.cellHeightDeg / cellHeightDeg);
  const across = rows.length === 0 ? 0 : target.width;
  const [firstColumn, columns] = alongAxis(across, source.width, left, target.cellWidthDeg / cellWidthDeg);
  return { firstRow, firstColumn, rowStarts: rows.map((row) => row * source.width), columns };
}

/** Gives each cell of `target` the value of the map's cell under its centre. Cells off the map are left alone. */
export function resample<Values extends Float32Array | Uint8Array>(
  grid: MapGrid,
  values: Values,
  target: Grid,
  into: Values,
): Values {
  for (const part of partsOf(grid)) {
    const { firstRow, firstColumn, rowStarts, columns } = gridOverlap(target, part);
    const isOneToOne = part.cellWidthDeg === target.cellWidthDeg;
    for (let row = 0; row < rowStarts.length && columns.length > 0; row++) {
      const [from, to] = [part.firstCell + rowStarts[row], (firstRow + row) * target.width + firstColumn];
      if (isOneToOne) into.set(values.subarray(from + columns[0], from + columns[0] + columns.length), to);
      else for (let column = 0; column < columns.length; column++) into[to + column] = values[from + columns[column]];
    }
  }
  return into;
}
