import type { Position } from '../geo/position.ts';
import type { Ground, HeightLayer, PlacedObstacle, Placement } from './layer.ts';
import { locate, type SamplePoint } from './placement.ts';
import { boundsOf, obstaclesIn } from './surface/obstacles.ts';

/** The part of a layer inside an outline. Rows are cut to it one by one, so a thin diagonal wedge stays small. */
export interface LayerSlice {
  readonly placement: Placement;
  /** Of the whole layer. */
  readonly width: number;
  readonly height: number;
  readonly firstRow: number;
  /** Sample (column, row) of the layer is at `rowOffsets[row - firstRow] + column`. */
  readonly rowOffsets: Int32Array;
  readonly heightsM: Float32Array;
  /** As in `HeightLayer`, laid out like `heightsM`. */
  readonly surface?: Uint8Array;
}

/** The ground that one worker needs for one job. All its samples lie in one buffer, which can be transferred. */
export interface GroundSlice {
  readonly layers: readonly LayerSlice[];
  readonly missingIsSea: boolean;
  readonly obstacles: readonly PlacedObstacle[];
  readonly buffer: ArrayBuffer;
}

/** The outline is followed in strides of at most this many samples. */
const STRIDE = 8;
/** So that the next slice, which may be a little larger, fits too. */
const BUFFER_GROWTH = 1.3;

/** For each row of the layer, the first and last column within `margin` samples of the ring. */
function columnsNear(ring: readonly SamplePoint[], margin: number, height: number): [Float64Array, Float64Array] {
  const lefts = new Float64Array(height).fill(Number.POSITIVE_INFINITY);
  const rights = new Float64Array(height).fill(Number.NEGATIVE_INFINITY);
  const reach = margin + STRIDE / 2;
  ring.forEach((from, corner) => {
    const to = ring[(corner + 1) % ring.length];
    const strides = Math.ceil(Math.max(Math.abs(to.column - from.column), Math.abs(to.row - from.row), 1) / STRIDE);
    for (let stride = 0; stride < strides; stride++) {
      const column = from.column + ((to.column - from.column) * stride) / strides;
      const centreRow = from.row + ((to.row - from.row) * stride) / strides;
      const lastRow = Math.min(Math.ceil(centreRow + reach), height - 1);
      for (let row = Math.max(Math.floor(centreRow - reach), 0); row <= lastRow; row++) {
        if (column - reach < lefts[row]) lefts[row] = column - reach;
        if (column + reach > rights[row]) rights[row] = column + reach;
      }
    }
  });
  return [lefts, rights];
}

/** For each row of a layer, the first and last column to copy. There are none where the first is the greater. */
interface RowSpans {
  readonly layer: HeightLayer;
  readonly lefts: Float64Array;
  readonly rights: Float64Array;
  readonly firstRow: number;
  readonly lastRow: number;
  readonly count: number;
}

function rowSpans(layer: HeightLayer, outline: readonly Position[], slack: Position): RowSpans {
  const { placement } = layer;
  const ring = outline.map((position) => locate(placement, position));
  const shifted = locate(placement, { lat: outline[0].lat + slack.lat, lon: outline[0].lon + slack.lon });
  // Interpolation reads the next sample too, and at the layer's rim the one before.
  const margin = 2 + Math.hypot(shifted.column - ring[0].column, shifted.row - ring[0].row);
  return wholeSpans(layer, ...columnsNear(ring, margin, layer.height));
}

/** Rounds the spans outward to samples of the layer, in place. */
function wholeSpans(layer: HeightLayer, lefts: Float64Array, rights: Float64Array): RowSpans {
  const { width, height } = layer;
  let firstRow = height;
  let lastRow = -1;
  let count = 0;
  for (let row = 0; row < height; row++) {
    lefts[row] = Math.max(Math.floor(lefts[row]), 0);
    rights[row] = Math.min(Math.ceil(rights[row]), width - 1);
    if (lefts[row] > rights[row]) continue;
    firstRow = Math.min(firstRow, row);
    lastRow = row;
    count += rights[row] - lefts[row] + 1;
  }
  return { layer, lefts, rights, firstRow, lastRow, count };
}

function copySpans(
  { layer, lefts, rights, firstRow, lastRow }: RowSpans,
  heightsM: Float32Array,
  surface?: Uint8Array,
): LayerSlice {
  const { placement, width, height } = layer;
  const rowOffsets = new Int32Array(lastRow - firstRow + 1);
  for (let row = firstRow, filled = 0; row <= lastRow; row++) {
    if (lefts[row] > rights[row]) continue;
    const [from, to] = [row * width + lefts[row], row * width + rights[row] + 1];
    heightsM.set(layer.heightsM.subarray(from, to), filled);
    if (layer.surface) surface?.set(layer.surface.subarray(from, to), filled);
    rowOffsets[row - firstRow] = filled - lefts[row];
    filled += rights[row] - lefts[row] + 1;
  }
  return { placement, width, height, firstRow, rowOffsets, heightsM, surface };
}

/**
 * Copies the ground inside a ring, and up to `slack` degrees outside it. Sampling further out gives nonsense.
 * It uses the `spare` buffer if that is large enough: fresh memory costs more than the copying does.
 */
export function sliceGround(
  ground: Ground,
  outline: readonly Position[],
  slack: Position,
  spare?: ArrayBuffer,
): GroundSlice {
  const spans = ground.layers.map((layer) => rowSpans(layer, outline, slack)).filter(({ count }) => count > 0);
  const heightBytes = Float32Array.BYTES_PER_ELEMENT * spans.reduce((sum, { count }) => sum + count, 0);
  const bytes = spans.reduce((sum, { layer, count }) => sum + (layer.surface ? count : 0), heightBytes);
  const buffer = spare && spare.byteLength >= bytes ? spare : new ArrayBuffer(Math.ceil(BUFFER_GROWTH * bytes));
  let [offset, surfaceOffset] = [0, heightBytes];
  const layers = spans.map((layerSpans) => {
    const heightsM = new Float32Array(buffer, offset, layerSpans.count);
    offset += heightsM.byteLength;
    const surface = layerSpans.layer.surface && new Uint8Array(buffer, surfaceOffset, layerSpans.count);
    surfaceOffset += surface?.length ?? 0;
    return copySpans(layerSpans, heightsM, surface);
  });
  const { west, south, east, north } = boundsOf(outline);
  const box = { west: west - slack.lon, south: south - slack.lat, east: east + slack.lon, north: north + slack.lat };
  return { layers, missingIsSea: ground.missingIsSea, obstacles: obstaclesIn(ground.obstacles ?? [], box), buffer };
}
