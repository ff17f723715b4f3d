import type { Task } from '../../core/task.ts';
import type { Warning } from '../../core/warnings.ts';
import { ABSENT } from '../source.ts';
import type { Affine } from './affine.ts';
import type { Projection } from './crs/system.ts';

/** A box of columns and rows. `right` and `bottom` are just outside it. */
export interface PixelBox {
  readonly left: number;
  readonly top: number;
  readonly right: number;
  readonly bottom: number;
}

/** Which of an image's samples are wanted, and where they go. */
export interface Selection {
  /** The image's columns and rows, each rising or falling throughout. */
  readonly columns: Int32Array;
  readonly rows: Int32Array;
  /** Whether a box of indices into `columns` and `rows` is needed by the job. One that does not may be left absent. */
  readonly isNeeded: (box: PixelBox) => boolean;
  readonly heightsM: Float32Array;
  /** The index in `heightsM` of the first column of the first row, and the distance between its rows. */
  readonly start: number;
  readonly rowLength: number;
}

/** A raster at full size, or one of its overviews. */
export interface RasterImage {
  readonly width: number;
  readonly height: number;
  copy(selection: Selection, task: Task): Promise<void>;
}

/** A file of heights with a place on Earth. */
export interface Raster {
  readonly name: string;
  readonly kind: 'geotiff' | 'ascii-grid' | 'dted' | 'gsi-xml';
  readonly credit?: string;
  readonly projection: Projection;
  readonly transform: Affine;
  /** The full size first, then ever smaller. */
  readonly images: readonly RasterImage[];
  /** It may be a picture, so any other file comes before it. */
  readonly maybePicture: boolean;
  readonly warnings: readonly Warning[];
}

/** Metres = value × scale + offset. */
export interface HeightScale {
  readonly scale: number;
  readonly offset: number;
}

export const AS_STORED: HeightScale = { scale: 1, offset: 0 };

/** Part of an image in memory: the file's own values, and NaN for no data. */
export interface Patch {
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly values: Float32Array;
}

/** The lowest Float32 is a common no-data value, and is often written with too few digits to match. */
const LARGEST_VALUE = 1e30;

/** Copies a box of the selection from a patch that holds it. Where files overlap, the first height stands. */
export function copyPatch(patch: Patch, box: PixelBox, selection: Selection, { scale, offset }: HeightScale): void {
  const { columns, rows, heightsM, start, rowLength } = selection;
  const { values } = patch;
  for (let row = box.top; row < box.bottom; row++) {
    const from = (rows[row] - patch.top) * patch.width - patch.left;
    for (let column = box.left, to = start + row * rowLength + column; column < box.right; column++, to++) {
      if (heightsM[to] > ABSENT) continue;
      const value = values[from + columns[column]];
      heightsM[to] = Math.abs(value) < LARGEST_VALUE ? value * scale + offset : Number.NaN;
    }
  }
}

/** The runs of `indices` that fall in one block each. */
export function blockRuns(indices: Int32Array, blockSize: number): { block: number; start: number; end: number }[] {
  const found: { block: number; start: number; end: number }[] = [];
  indices.forEach((index, at) => {
    const [block, last] = [Math.floor(index / blockSize), found.at(-1)];
    if (last?.block === block) last.end = at + 1;
    else found.push({ block, start: at, end: at + 1 });
  });
  return found;
}
