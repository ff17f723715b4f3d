import type { LossRaster } from '../../coverage/raster.ts';
import { type MapGrid, partIndexOf, partsOf } from '../../geo/grid.ts';
import { gridOverlap } from '../../geo/sparse-grid.ts';

/** Some cells of the map's grid. A cell may be listed more than once. */
export interface CellList {
  readonly grid: MapGrid;
  readonly cells: Int32Array;
}

/** A part of a `CellList`: one bit for each entry. */
export type CellSet = Int32Array;

const emptySet = ({ cells }: CellList): CellSet => new Int32Array(Math.ceil(cells.length / 32));

export function setOf(list: CellList, entries: Int32Array): CellSet {
  const set = emptySet(list);
  for (const entry of entries) set[entry >> 5] |= 1 << (entry & 31);
  return set;
}

export const hasEntry = (set: CellSet, entry: number): boolean => ((set[entry >> 5] >> (entry & 31)) & 1) === 1;

/** The entries that a raster reaches with at most `limitDb`, found as the map combines its stations. */
export function servedBy(list: CellList, raster: LossRaster, limitDb: number): CellSet {
  const { grid, cells } = list;
  const parts = partsOf(grid);
  const overlaps = parts.map((part) => gridOverlap(part, raster.grid));
  const served = emptySet(list);
  for (let entry = 0; entry < cells.length; entry++) {
    const part = partIndexOf(parts, cells[entry]);
    const { firstRow, firstColumn, rowStarts, columns } = overlaps[part];
    const { firstCell, width } = parts[part];
    const partRow = Math.floor((cells[entry] - firstCell) / width);
    const row = partRow - firstRow;
    const column = cells[entry] - firstCell - partRow * width - firstColumn;
    if (row < 0 || row >= rowStarts.length || column < 0 || column >= columns.length) continue;
    if (raster.lossDb[rowStarts[row] + columns[column]] <= limitDb) served[entry >> 5] |= 1 << (entry & 31);
  }
  return served;
}

/** The entries that are in none of the sets. */
export function inNone(list: CellList, sets: readonly CellSet[]): CellSet {
  const left = emptySet(list).fill(-1);
  if (list.cells.length % 32 !== 0) left[left.length - 1] = -1 >>> (32 - (list.cells.length % 32));
  for (const set of sets) for (let word = 0; word < left.length; word++) left[word] &= ~set[word];
  return left;
}

/** The sum of `sizes` over the entries that are in both sets. */
export function sizeOf(sizes: Float64Array, set: CellSet, within: CellSet = set): number {
  let sum = 0;
  for (let word = 0; word < set.length; word++) {
    for (let bits = set[word] & within[word]; bits !== 0; bits &= bits - 1) {
      sum += sizes[32 * word + 31 - Math.clz32(bits & -bits)];
    }
  }
  return sum;
}

/** Adds `amount` to the total of each entry in the set. */
export function addToEach(totals: Float64Array, set: CellSet, amount: number): void {
  for (let word = 0; word < set.length; word++) {
    for (let bits = set[word]; bits !== 0; bits &= bits - 1)
      totals[32 * word + 31 - Math.clz32(bits & -bits)] += amount;
  }
}
