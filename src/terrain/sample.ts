import { isWater, SURFACE_CLASS, SURFACE_ORIGINS, type SurfaceOrigin, surfaceOfHeight } from '../core/surface.ts';
import type { Position } from '../geo/position.ts';
import type { Ground, HeightLayer, Samples } from './layer.ts';
import { locate } from './placement.ts';
import { CLASS_MASK, decidingSample, originOf } from './surface/codes.ts';
import { boundsOf, ObstacleHits, obstacleHeightM, obstaclesIn } from './surface/obstacles.ts';

/** Rounding must not push a position on a layer's rim, such as a whole degree, off it. */
export const EDGE_TOLERANCE = 1e-6;

/** Bilinear between sample centres; NaN outside the layer or beside a sample that has no height. */
function interpolate(layer: HeightLayer, column: number, row: number): number {
  const { width, height, heightsM } = layer;
  if (
    !(
      column >= -EDGE_TOLERANCE &&
      row >= -EDGE_TOLERANCE &&
      column <= width - 1 + EDGE_TOLERANCE &&
      row <= height - 1 + EDGE_TOLERANCE
    )
  ) {
    return Number.NaN;
  }
  const left = Math.min(column | 0, width - 2);
  const top = Math.min(row | 0, height - 2);
  const index = top * width + left;
  const across = column - left;
  const upperM = heightsM[index] + (heightsM[index + 1] - heightsM[index]) * across;
  const lowerM = heightsM[index + width] + (heightsM[index + width + 1] - heightsM[index + width]) * across;
  return upperM + (lowerM - upperM) * (row - top);
}

/** The ground at one place. */
export interface Spot {
  /** Above the water level; NaN where it is unknown. */
  readonly heightM: number;
  /** A `SURFACE_CLASS`. */
  readonly surface: number;
  readonly origin: SurfaceOrigin;
}

/** The height and the whole surface code that the layers give, without obstacles. */
export function layersAt(ground: Ground, position: Position): { heightM: number; code: number } {
  for (const layer of ground.layers) {
    const { column, row } = locate(layer.placement, position);
    const heightM = interpolate(layer, column, row);
    if (Number.isNaN(heightM)) continue;
    const { width, height, heightsM, surface } = layer;
    if (!surface) return { heightM: Math.max(0, heightM), code: surfaceOfHeight(heightM) };
    const upper = Math.min(row | 0, height - 2) * width + Math.min(column | 0, width - 2);
    const nearest = ((row + 0.5) | 0) * width + ((column + 0.5) | 0);
    const sample = decidingSample(heightsM, surface, upper, upper + width, nearest, heightM);
    return { heightM: isWater(surface[sample] & CLASS_MASK) ? heightsM[sample] : heightM, code: surface[sample] };
  }
  return ground.missingIsSea
    ? { heightM: 0, code: SURFACE_CLASS.sea }
    : { heightM: Number.NaN, code: SURFACE_CLASS.unknown };
}

export function surfaceAt(ground: Ground, position: Position): Spot {
  const { heightM, code } = layersAt(ground, position);
  const riseM = ground.obstacles && code !== SURFACE_CLASS.unknown ? obstacleHeightM(ground.obstacles, position) : 0;
  if (riseM > 0) return { heightM: heightM + riseM, surface: SURFACE_CLASS.obstacle, origin: 'polygons' };
  return { heightM, surface: code & CLASS_MASK, origin: SURFACE_ORIGINS[originOf(code)] };
}

/** The height above the water level; NaN where it is unknown. It does not tell water from land: `surfaceAt` does. */
export function heightAt(ground: Ground, position: Position): number {
  return surfaceAt(ground, position).heightM;
}

/** The ground at each of a line's positions, with every obstacle that the line crosses, however thin. */
export function sampleLine(ground: Ground, positions: readonly Position[]): Samples & { surfaceOrigin: Uint8Array } {
  const { length } = positions;
  const line = {
    heightM: new Float64Array(length),
    surface: new Uint8Array(length),
    surfaceOrigin: new Uint8Array(length),
  };
  for (let sample = 0; sample < length; sample++) {
    const { heightM, code } = layersAt(ground, positions[sample]);
    line.heightM[sample] = heightM;
    line.surface[sample] = code & CLASS_MASK;
    line.surfaceOrigin[sample] = originOf(code);
  }
  const obstacles = ground.obstacles ? obstaclesIn(ground.obstacles, boundsOf(positions)) : [];
  if (obstacles.length === 0) return line;
  const hits = new ObstacleHits();
  for (let first = 0; first < length - 1; first++) {
    hits.add(obstacles, { from: positions[first], to: positions[first + 1], first, steps: 1 });
  }
  hits.raise(line, length - 1);
  line.surface.forEach((surface, sample) => {
    if (surface === SURFACE_CLASS.obstacle) line.surfaceOrigin[sample] = SURFACE_ORIGINS.indexOf('polygons');
  });
  return line;
}
