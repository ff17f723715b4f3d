// Outlines follow cell edges. So they hold exactly the raster's cells, a higher threshold's lie inside a lower one's,
// and no rounding of coordinates can make them cross, since every edge runs along a meridian or a parallel.
// d3-contour promises none of this, and it tests each hole against each shell, which is quadratic on speckle.

import type { Runs } from './runs.ts';

const isWestSide = (side: number): boolean => (side & 1) === 0;

/**
 * For each side, the next one round its ring. With the zone on the left, west sides lead south and east sides north.
 * Along the line between two rows, the sides that touch it pair off from west to east.
 */
export function linkSides({ sideColumn, rowFirstSide }: Runs, patch: Int32Array): Int32Array {
  const nextSide = new Int32Array(sideColumn.length);
  const rows = rowFirstSide.length - 1;

  // Where two cells meet only at a corner, the ring passes between them if they are of different patches, and from one
  // to the other if they are of the same. Either way no ring touches itself, which simple features forbid.
  const upperComesFirst = (upper: number, lower: number): boolean =>
    sideColumn[upper] === sideColumn[lower]
      ? isWestSide(upper) === (patch[upper >> 1] === patch[lower >> 1])
      : sideColumn[upper] < sideColumn[lower];

  for (let line = 0; line <= rows; line++) {
    const upperEnd = rowFirstSide[line];
    const lowerEnd = rowFirstSide[Math.min(line + 1, rows)];
    let upper = rowFirstSide[Math.max(line - 1, 0)];
    let lower = upperEnd;
    const take = (): number =>
      lower === lowerEnd || (upper < upperEnd && upperComesFirst(upper, lower)) ? upper++ : lower++;
    while (upper < upperEnd || lower < lowerEnd) {
      const first = take();
      const second = take();
      const firstLeadsHere = first < upperEnd === isWestSide(first);
      if (firstLeadsHere) nextSide[first] = second;
      else nextSide[second] = first;
    }
  }
  return nextSide;
}

/** In `nextSide`, marks a side whose ring has been walked. */
export const WALKED = -1;

/** The corners of the ring through `firstSide`, which lies in `row`, as column line, row line, column line, … */
export function walkRing(sideColumn: Int32Array, nextSide: Int32Array, firstSide: number, row: number): number[] {
  const corners: number[] = [];
  let line = isWestSide(firstSide) ? row : row + 1;
  let side = firstSide;
  do {
    const next = nextSide[side];
    nextSide[side] = WALKED;
    line += isWestSide(side) ? 1 : -1;
    if (sideColumn[next] !== sideColumn[side]) corners.push(sideColumn[side], line, sideColumn[next], line);
    side = next;
  } while (side !== firstSide);
  return corners;
}
