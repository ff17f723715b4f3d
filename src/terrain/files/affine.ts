import type { Point } from './crs/system.ts';

/** x = x0 + xPerColumn · column + xPerRow · row, and y likewise. (0, 0) is the outer corner of the first sample. */
export interface Affine {
  readonly x0: number;
  readonly xPerColumn: number;
  readonly xPerRow: number;
  readonly y0: number;
  readonly yPerColumn: number;
  readonly yPerRow: number;
}

/** From six numbers in GDAL's order. */
export function affine([x0, xPerColumn, xPerRow, y0, yPerColumn, yPerRow]: readonly number[]): Affine {
  return { x0, xPerColumn, xPerRow, y0, yPerColumn, yPerRow };
}

export function pointAt(transform: Affine, column: number, row: number): Point {
  const { x0, xPerColumn, xPerRow, y0, yPerColumn, yPerRow } = transform;
  return [x0 + xPerColumn * column + xPerRow * row, y0 + yPerColumn * column + yPerRow * row];
}

/** The column and row of a point. */
export function pixelOf(transform: Affine, [x, y]: Point): Point {
  const { x0, xPerColumn, xPerRow, y0, yPerColumn, yPerRow } = transform;
  const area = xPerColumn * yPerRow - xPerRow * yPerColumn;
  return [((x - x0) * yPerRow - (y - y0) * xPerRow) / area, ((y - y0) * xPerColumn - (x - x0) * yPerColumn) / area];
}

/** The lattice whose corner is at `corner` of this one, and whose samples are `size` of this one's across and down. */
export function sublattice(transform: Affine, corner: Point, [across, down]: Point): Affine {
  const [x0, y0] = pointAt(transform, ...corner);
  const { xPerColumn, xPerRow, yPerColumn, yPerRow } = transform;
  return affine([x0, xPerColumn * across, xPerRow * down, y0, yPerColumn * across, yPerRow * down]);
}

export function isRotated({ xPerRow, yPerColumn }: Affine): boolean {
  return xPerRow !== 0 || yPerColumn !== 0;
}
