import type { Warning } from '../../core/warnings.ts';
import { metresPerDegree } from '../../geo/geodesic.ts';
import type { Position } from '../../geo/position.ts';
import type { HeightLayer, Placement } from '../layer.ts';
import { locate, type SamplePoint } from '../placement.ts';
import type { RawLayer } from '../source.ts';
import { clampToWater } from './clamp.ts';
import { type IndexedLayer, indexLayer } from './indexed-layer.ts';
import { connectedAreas, type Run } from './runs.ts';
import { fillFromRim, isSmall, rimOf, waterIn } from './voids.ts';

/** A rim shorter than this says too little about a void that runs out of the window. */
const MIN_RIM_SAMPLES = 64;

export interface PreparedLayer {
  readonly warnings: readonly Warning[];
  readonly indexed: IndexedLayer;
  /** A place in each void that was filled. */
  readonly filled: readonly Position[];
  /** A place in each large void that was left unknown. */
  readonly unknown: readonly Position[];
  /** Present if no-data was taken for water: the same layer without that water. It is made when first asked for. */
  readonly measured?: () => IndexedLayer;
}

export interface PrepareOptions {
  readonly waterLevelM: number;
  /** Any position in or near the layer. */
  readonly near: Position;
  /** Takes a wider look at a void whose rim lies outside the window. */
  readonly isWaterInWiderView?: (position: Position) => Promise<boolean>;
}

/** The inverse of a placement around a position, and the spacing of its samples there. */
function inverseOf(placement: Placement, near: Position): { spacingM: number; at: (point: SamplePoint) => Position } {
  const stepDeg = 1e-4;
  const origin = locate(placement, near);
  const east = locate(placement, { lat: near.lat, lon: near.lon + stepDeg });
  const north = locate(placement, { lat: near.lat + stepDeg, lon: near.lon });
  const [columnsEast, rowsEast] = [(east.column - origin.column) / stepDeg, (east.row - origin.row) / stepDeg];
  const [columnsNorth, rowsNorth] = [(north.column - origin.column) / stepDeg, (north.row - origin.row) / stepDeg];
  const determinant = columnsEast * rowsNorth - columnsNorth * rowsEast;
  const at = (point: SamplePoint): Position => {
    let { lat, lon } = near;
    for (let round = 0; round < 4; round++) {
      const reached = locate(placement, { lat, lon });
      const [columns, rows] = [point.column - reached.column, point.row - reached.row];
      lon += (columns * rowsNorth - rows * columnsNorth) / determinant;
      lat += (rows * columnsEast - columns * rowsEast) / determinant;
    }
    return { lat, lon };
  };
  const { northM, eastM } = metresPerDegree(near.lat);
  return { spacingM: Math.sqrt((northM * eastM) / Math.abs(determinant)), at };
}

function fillRuns({ width, heightsM }: HeightLayer, runs: readonly Run[], value: number): void {
  for (const { row, start, end } of runs) heightsM.fill(value, row * width + start, row * width + end);
}

/**
 * Repeats the last height one sample outward. A layer gives nothing past its outermost sample centres, so sources that
 * only abut would otherwise leave an unknown line between them.
 */
function extendEdges({ width, height, heightsM }: HeightLayer, runs: readonly Run[]): void {
  // Along the rows first, so that the second step covers the corners too.
  for (const { row, start, end } of runs) {
    const [first, last] = [row * width + start, row * width + end - 1];
    if (start > 0 && heightsM[first - 1] >= 0) heightsM[first] = heightsM[first - 1];
    if (end < width && heightsM[last + 1] >= 0) heightsM[last] = heightsM[last + 1];
  }
  const added: [index: number, heightM: number][] = [];
  for (const { row, start, end } of runs) {
    for (const stride of [row > 0 ? -width : 0, row < height - 1 ? width : 0]) {
      for (let index = row * width + start, last = row * width + end; index < last; index++) {
        if (heightsM[index + stride] >= 0 && !(heightsM[index] >= 0)) added.push([index, heightsM[index + stride]]);
      }
    }
  }
  for (const [index, heightM] of added) heightsM[index] = heightM;
}

/** Makes a layer, in place, into heights above the water with its voids filled, taken for water or left unknown. */
export async function prepareLayer(layer: RawLayer, options: PrepareOptions): Promise<PreparedLayer> {
  const { voids, absent } = clampToWater(layer, options.waterLevelM);
  const { placement, width, height, heightsM } = layer;
  const { spacingM, at } = inverseOf(placement, options.near);
  const filled: Position[] = [];
  const unknown: Position[] = [];
  const large: Run[][] = [];
  const waters: (readonly Run[])[] = [];
  for (const area of connectedAreas(voids)) {
    const rim = rimOf(layer, area);
    const { row, start, end } = area[area.length >> 1];
    const position = at({ column: (start + end - 1) / 2, row });
    if (isSmall(area, rim, spacingM)) {
      fillFromRim(layer, area, rim);
      filled.push(position);
      continue;
    }
    let water = waterIn(layer, area, rim, spacingM);
    const isRimOutside = rim.samples.length < Math.min(MIN_RIM_SAMPLES, rim.openSides / 4);
    if (water !== area && isRimOutside && (await options.isWaterInWiderView?.(position))) water = area;
    if (water !== area) unknown.push(position);
    fillRuns(layer, water, 0);
    large.push(area);
    waters.push(water);
  }
  fillRuns(layer, absent, Number.NaN);
  extendEdges(layer, absent);

  const gaps = [absent, ...large].flat();
  const indexed = indexLayer({ placement, width, height, heightsM }, gaps);
  const water = waters.flat();
  const prepared = { indexed, filled, unknown, warnings: layer.warnings ?? [] };
  if (water.length === 0) return prepared;
  let kept: IndexedLayer | undefined;
  const measured = (): IndexedLayer => {
    if (kept) return kept;
    const copy = { ...indexed.layer, heightsM: heightsM.slice() };
    fillRuns(copy, water, Number.NaN);
    kept = indexLayer(copy, gaps);
    return kept;
  };
  return { ...prepared, measured };
}
