import { seededRandom } from '../../core/numbers.ts';
import { districtsOf, placeOfCell } from '../../geo/grid.ts';
import type { SizedCells } from './target.ts';

/** Enough to judge a site to about a part in a thousand of the target. */
const TEST_POINTS = 8192;
/** Test points are drawn in row order first, this many times too many, so that only these few need sorting. */
const OVERSAMPLING = 8;
const SEED = 162;

/** How far a cell is along a Hilbert curve through a square of `side` cells, a power of two. */
function hilbertIndex(cellColumn: number, cellRow: number, side: number): number {
  let [column, row, index] = [cellColumn, cellRow, 0];
  for (let half = side / 2; half >= 1; half /= 2) {
    const [right, lower] = [column >= half, row >= half];
    index = 4 * index + (right ? (lower ? 2 : 3) : lower ? 1 : 0);
    column %= half;
    row %= half;
    // The curve crosses the two upper quarters mirrored, about one diagonal or the other.
    if (!lower) [column, row] = right ? [half - 1 - row, half - 1 - column] : [row, column];
  }
  return index;
}

/** Cuts the list into `count` runs of one size, and draws an entry from each to stand for it. */
function thinned(list: SizedCells, count: number, random: () => number): SizedCells {
  const { grid, cells, sizes } = list;
  if (cells.length <= count) return list;
  const runSize = sizes.reduce((sum, size) => sum + size, 0) / count;
  let [entry, passed] = [0, sizes[0]];
  const drawn = Int32Array.from({ length: count }, (_, run) => {
    const mark = (run + random()) * runSize;
    while (passed < mark && entry < cells.length - 1) passed += sizes[++entry];
    return cells[entry];
  });
  return { grid, cells: drawn, sizes: new Float64Array(count).fill(runSize) };
}

/** A seeded sample that stands for the target. Neighbours in its order are neighbours on the map. */
export function testPointsOf(target: SizedCells): SizedCells {
  const random = seededRandom(SEED);
  const { grid, cells, sizes } = thinned(target, TEST_POINTS * OVERSAMPLING, random);
  const side =
    2 ** Math.ceil(Math.log2(Math.max(...districtsOf(grid).flatMap(({ width, height }) => [width, height]))));
  const along = Float64Array.from(cells, (cell) => {
    const { district, row, column } = placeOfCell(grid, cell);
    return district * side * side + hilbertIndex(column, row, side);
  });
  const order = Int32Array.from(cells.keys()).sort((a, b) => along[a] - along[b] || a - b);
  const sorted = { grid, cells: order.map((at) => cells[at]), sizes: Float64Array.from(order, (at) => sizes[at]) };
  return thinned(sorted, TEST_POINTS, random);
}
