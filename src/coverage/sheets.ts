import { type Grid, type GridPart, gridBounds } from '../geo/grid.ts';
import { type CellWindow, coarsened, frameOf, resample, windowOf } from '../geo/sparse-grid.ts';
import { type Coverage, SURFACE } from './raster.ts';

/** A coverage on one plain grid, as a picture needs it. Take no figures from it. */
export type Sheet = Omit<Coverage, 'grid' | 'serving' | 'scope'> & { readonly grid: Grid };

const MARGIN_SHARE = 0.04;
const POLAR_LAT = 89;

function sheetOn(coverage: Coverage, grid: Grid): Sheet {
  const cells = grid.width * grid.height;
  return {
    ...coverage,
    grid,
    lossDb: resample(coverage.grid, coverage.lossDb, grid, new Float32Array(cells).fill(Number.NaN)),
    surface: resample(coverage.grid, coverage.surface, grid, new Uint8Array(cells)),
  };
}

/** The whole map on one sheet. A sparse one that is wider than `mostSide` cells is thinned; a plain one is itself. */
export function overviewOf(coverage: Coverage, mostSide: number): Sheet {
  const { grid } = coverage;
  if (!('parts' in grid)) return { ...coverage, grid };
  const frame = frameOf(grid);
  const side = Math.max(frame.width, frame.height);
  if (side <= mostSide) return sheetOn(coverage, frame);
  // The outermost stations lie at the very rim, where their signs would be cut off.
  const { north, south } = gridBounds(frame);
  const margin = Math.floor(Math.min(MARGIN_SHARE * side, (POLAR_LAT - Math.max(north, -south)) / frame.cellHeightDeg));
  const window = {
    firstRow: -margin,
    firstColumn: -margin,
    endRow: frame.height + margin,
    endColumn: frame.width + margin,
  };
  return sheetOn(coverage, coarsened(windowOf(frame, window), (side + 2 * margin) / mostSide));
}

/** Equal lengths of at most `mostSide` that make up a side, as their first and end lines. */
function cutsOf(cells: number, mostSide: number): [number, number][] {
  const count = Math.ceil(cells / mostSide);
  const line = (cut: number): number => Math.round((cells * cut) / count);
  return Array.from({ length: count }, (_, cut) => [line(cut), line(cut + 1)]);
}

/** The least window round what the parts hold of another, or undefined if they hold nothing of it. */
function trimmed(window: CellWindow, parts: readonly GridPart[]): CellWindow | undefined {
  const inside = parts
    .map(({ firstRow, firstColumn, width, height }) => ({
      firstRow: Math.max(window.firstRow, firstRow),
      endRow: Math.min(window.endRow, firstRow + height),
      firstColumn: Math.max(window.firstColumn, firstColumn),
      endColumn: Math.min(window.endColumn, firstColumn + width),
    }))
    .filter(({ firstRow, endRow, firstColumn, endColumn }) => firstRow < endRow && firstColumn < endColumn);
  if (inside.length === 0) return undefined;
  return inside.reduce((a, b) => ({
    firstRow: Math.min(a.firstRow, b.firstRow),
    endRow: Math.max(a.endRow, b.endRow),
    firstColumn: Math.min(a.firstColumn, b.firstColumn),
    endColumn: Math.max(a.endColumn, b.endColumn),
  }));
}

/** Every cell of the map once, on sheets of at most `mostSide` cells, district by district. A plain grid is one sheet. */
export function* sheetsOf(coverage: Coverage, mostSide: number): Generator<Sheet> {
  const { grid } = coverage;
  if (!('parts' in grid)) return yield { ...coverage, grid };
  for (const [index, district] of grid.districts.entries()) {
    const parts = grid.parts.filter((part) => part.district === index);
    for (const [firstRow, endRow] of cutsOf(district.height, mostSide)) {
      for (const [firstColumn, endColumn] of cutsOf(district.width, mostSide)) {
        const window = trimmed({ firstRow, endRow, firstColumn, endColumn }, parts);
        const sheet = window && sheetOn(coverage, windowOf(district, window));
        if (sheet?.surface.some((surface) => surface !== SURFACE.outside)) yield sheet;
      }
    }
  }
}
