import type { Placement } from '../layer.ts';
import { ABSENT, type RawLayer } from '../source.ts';

/** Samples from `left` and `top` up to but not including `right` and `bottom`. */
type Box = Record<'left' | 'top' | 'right' | 'bottom', number>;

/** Cropping copies the layer, so it must leave no more than this share of it. */
const MAX_CROPPED_SHARE = 0.6;

function dataBox({ width, height, heightsM }: RawLayer): Box {
  const box = { left: width, top: height, right: 0, bottom: 0 };
  for (let row = 0; row < height; row++) {
    let [left, right] = [0, width];
    while (left < width && heightsM[row * width + left] === ABSENT) left++;
    if (left === width) continue;
    while (heightsM[row * width + right - 1] === ABSENT) right--;
    box.left = Math.min(box.left, left);
    box.right = Math.max(box.right, right);
    box.top = Math.min(box.top, row);
    box.bottom = row + 1;
  }
  return box;
}

function moved(placement: Placement, { left, top }: Box): Placement {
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
 * The layer in a box one sample wider than its data: smaller if it is mostly absent, and larger if it `endsEarly`,
 * inside the region, which leaves room for `extendEdges`.
 */
export function cropToData(layer: RawLayer, endsEarly: boolean): RawLayer {
  const data = dataBox(layer);
  const box = { left: data.left - 1, top: data.top - 1, right: data.right + 1, bottom: data.bottom + 1 };
  const [width, height] = [Math.max(2, box.right - box.left), Math.max(2, box.bottom - box.top)];
  if (!endsEarly && width * height > MAX_CROPPED_SHARE * layer.heightsM.length) return layer;
  const heightsM = new Float32Array(width * height).fill(ABSENT);
  for (let row = data.top; row < data.bottom; row++) {
    const start = row * layer.width;
    heightsM.set(layer.heightsM.subarray(start + data.left, start + data.right), (row - box.top) * width + 1);
  }
  return { ...layer, placement: moved(layer.placement, box), width, height, heightsM };
}
