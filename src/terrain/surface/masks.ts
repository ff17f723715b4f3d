import { type Run, sampleCount } from '../stack/runs.ts';

/** The largest distance that a byte holds. */
export const FAR = 255;
const MAX_VALUES = 500;

/**
 * Turns a mask, in place, into each sample's distance from the nearest 0, in steps along rows and columns. The mask
 * holds only 0 and `FAR`. What lies beyond the edge counts as far away.
 */
export function toDistances(mask: Uint8Array, width: number): Uint8Array {
  for (let first = 0; first < mask.length; first += width) sweepRow(mask, first, 1, width, first > 0 ? -width : 0);
  for (let last = mask.length - 1; last >= 0; last -= width) {
    sweepRow(mask, last, -1, width, last < mask.length - 1 ? width : 0);
  }
  return mask;
}

function sweepRow(mask: Uint8Array, start: number, step: number, width: number, rowBefore: number): void {
  for (let index = start, end = start + step * width, distance = FAR; index !== end; index += step) {
    distance = Math.min(mask[index], distance + 1, mask[index + rowBefore] + 1);
    mask[index] = distance;
  }
}

/** The runs of samples that are not 0, in reading order. */
export function runsOf(mask: Uint8Array, width: number): Run[] {
  const runs: Run[] = [];
  for (let row = 0, first = 0; first < mask.length; row++, first += width) {
    for (let column = 0; column < width; column++) {
      const start = column;
      while (column < width && mask[first + column] !== 0) column++;
      if (column > start) runs.push({ row, start, end: column });
    }
  }
  return runs;
}

/** An even selection of an area's values, large enough for its median. */
export function someValues(values: Float32Array, width: number, area: readonly Run[]): number[] {
  const stride = Math.ceil(sampleCount(area) / MAX_VALUES);
  const selection: number[] = [];
  let skip = 0;
  for (const { row, start, end } of area) {
    let column = start + skip;
    for (; column < end; column += stride) selection.push(values[row * width + column]);
    skip = column - end;
  }
  return selection;
}

/** NaN if there are no values. */
export function quantile(values: readonly number[], share: number): number {
  return Float32Array.from(values).sort()[Math.floor(share * values.length)] ?? Number.NaN;
}
