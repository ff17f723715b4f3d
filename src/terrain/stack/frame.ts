import type { Placement } from '../layer.ts';
import { ABSENT, type RawLayer } from '../source.ts';

/** Samples from `left` and `top` up to but not including `right` and `bottom`. */
type Frame = Record<'left' | 'top' | 'right' | 'bottom', number>;

/** Cropping copies the layer, so it must leave no more than this share of it. */
const WORTH_CROPPING = 0.6;

function occupiedFrame({ width, height, heightsM }: RawLayer): Frame {
  const frame = { left: width, top: height, right: 0, bottom: 0 };
  for (let row = 0; row < height; row++) {
    let [left, right] = [0, width];
    while (left < width && heightsM[row * width + left] === ABSENT) left++;
    if (left === width) continue;
    while (heightsM[row * width + right - 1] === ABSENT) right--;
    frame.left = Math.min(frame.left, left);
    frame.right = Math.max(frame.right, right);
    frame.top = Math.min(frame.top, row);
    frame.bottom = row + 1;
  }
  return frame;
}

function moved(placement: Placement, { left, top }: Frame): Placement {
  switch (placement.kind) {
    case 'geographic': {
      const firstLon = placement.firstLon + left / placement.columnsPerDegree;
      return { ...placement, firstLon, firstLat: placement.firstLat - top / placement.rowsPerDegree };
    }
    case 'mercator':
      return { ...placement, firstColumn: placement.firstColumn + left, firstRow: placement.firstRow + top };
    case 'mesh': {
      const columns = placement.columns.map((column) => column - left);
      return { ...placement, columns, rows: placement.rows.map((row) => row - top) };
    }
  }
}

/**
 * The layer in a frame one sample wider than its data: smaller if it is mostly absent, and larger if it `endsEarly`,
 * inside the region, which leaves room for its skirt.
 */
export function framed(layer: RawLayer, endsEarly: boolean): RawLayer {
  const data = occupiedFrame(layer);
  const frame = { left: data.left - 1, top: data.top - 1, right: data.right + 1, bottom: data.bottom + 1 };
  const [width, height] = [Math.max(2, frame.right - frame.left), Math.max(2, frame.bottom - frame.top)];
  if (!endsEarly && width * height > WORTH_CROPPING * layer.heightsM.length) return layer;
  const heightsM = new Float32Array(width * height).fill(ABSENT);
  for (let row = data.top; row < data.bottom; row++) {
    const start = row * layer.width;
    heightsM.set(layer.heightsM.subarray(start + data.left, start + data.right), (row - frame.top) * width + 1);
  }
  return { ...layer, placement: moved(layer.placement, frame), width, height, heightsM };
}
