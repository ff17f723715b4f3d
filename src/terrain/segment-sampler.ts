import { isWater, SURFACE_CLASS } from '../core/surface.ts';
import { metresPerDegree } from '../geo/geodesic.ts';
import { RADIANS_PER_DEGREE } from '../geo/position.ts';
import type { Samples, Segment } from './layer.ts';
import { locate } from './placement.ts';
import { EDGE_TOLERANCE } from './sample.ts';
import type { GroundSlice, LayerSlice } from './slice.ts';
import { CLASS_MASK, decidingSample } from './surface/codes.ts';

const { unknown: UNKNOWN, sea: SEA, land: LAND } = SURFACE_CLASS;

/** How far a straight segment may stray from the true line, in steps. */
const MAX_DEVIATION_STEPS = 0.01;

/** The most steps in a segment, up to a latitude. A chord of length L strays L²/8r from a curve of radius r. */
export function maxSegmentSteps(stepM: number, farthestLat: number): number {
  const earthRadiusM = metresPerDegree(0).northM / RADIANS_PER_DEGREE;
  const curveRadiusM = earthRadiusM / Math.max(1, Math.tan(Math.abs(farthestLat) * RADIANS_PER_DEGREE));
  return Math.max(1, Math.floor(Math.sqrt((8 * curveRadiusM * MAX_DEVIATION_STEPS) / stepM)));
}

/** A segment among one layer's samples. One object serves every call, so that the loop below never meets a new shape. */
const line = { column: 0.5, row: 0.5, columnsPerStep: 0.5, rowsPerStep: 0.5, firstStep: 0.5, lastStep: 0.5 };

/** Narrows the line to the steps at which `start + perStep × step` lies among `size` samples. */
function clip(start: number, perStep: number, size: number): void {
  // Where the line runs along the axis these are infinite, and keep all steps or none.
  const [one, other] = [(-EDGE_TOLERANCE - start) / perStep, (size - 1 + EDGE_TOLERANCE - start) / perStep];
  line.firstStep = Math.max(line.firstStep, Math.ceil(Math.min(one, other)));
  line.lastStep = Math.min(line.lastStep, Math.floor(Math.max(one, other)));
}

/** As `layersAt`, at each step of the line. It returns whether all have a height. */
function fillLine(layer: LayerSlice, { heightM, surface }: Samples, first: number, gapsOnly: boolean): boolean {
  const { firstRow, rowOffsets, heightsM, surface: codes } = layer;
  const lastLeft = layer.width - 2;
  const lastTop = layer.height - 2;
  const { column: firstColumn, row: topRow, columnsPerStep, rowsPerStep } = line;
  let isWhole = true;
  for (let step = line.firstStep | 0, lastStep = line.lastStep | 0; step <= lastStep; step++) {
    if (gapsOnly && surface[first + step] !== UNKNOWN) continue;
    const column = firstColumn + columnsPerStep * step;
    const row = topRow + rowsPerStep * step;
    const left = Math.min(column | 0, lastLeft);
    const top = Math.min(row | 0, lastTop);
    const upper = (rowOffsets[top - firstRow] + left) | 0;
    const lower = (rowOffsets[top - firstRow + 1] + left) | 0;
    const across = column - left;
    const upperM = heightsM[upper] + (heightsM[upper + 1] - heightsM[upper]) * across;
    const lowerM = heightsM[lower] + (heightsM[lower + 1] - heightsM[lower]) * across;
    const groundM = upperM + (lowerM - upperM) * (row - top);
    heightM[first + step] = groundM;
    if (codes === undefined && groundM >= 0) surface[first + step] = groundM > 0 ? LAND : SEA;
    else if (Number.isNaN(groundM)) {
      surface[first + step] = UNKNOWN;
      isWhole = false;
    } else if (codes === undefined) {
      // Just past the layer's rim, the weights can take a shore below the water.
      heightM[first + step] = 0;
      surface[first + step] = SEA;
    } else {
      const nearest = (row - top < 0.5 ? upper : lower) + (across < 0.5 ? 0 : 1);
      const sample = decidingSample(heightsM, codes, upper, lower, nearest, groundM);
      surface[first + step] = codes[sample] & CLASS_MASK;
      if (isWater(codes[sample] & CLASS_MASK)) heightM[first + step] = heightsM[sample];
    }
  }
  return isWhole;
}

/** What `layersAt` gives at every sample of a segment, both ends included. It returns whether all are known. */
export function sampleSegment(ground: GroundSlice, segment: Segment, samples: Samples): boolean {
  const { first, steps } = segment;
  let gapsOnly = false;
  for (const layer of ground.layers) {
    const start = locate(layer.placement, segment.from);
    const end = locate(layer.placement, segment.to);
    line.column = start.column;
    line.row = start.row;
    line.columnsPerStep = (end.column - start.column) / Math.max(steps, 1);
    line.rowsPerStep = (end.row - start.row) / Math.max(steps, 1);
    line.firstStep = 0;
    line.lastStep = steps;
    clip(line.column, line.columnsPerStep, layer.width);
    clip(line.row, line.rowsPerStep, layer.height);
    if (!(line.firstStep <= line.lastStep)) continue;
    const isInside = line.lastStep - line.firstStep === steps;
    if (!gapsOnly && !isInside) samples.surface.fill(UNKNOWN, first, first + steps + 1);
    if (fillLine(layer, samples, first, gapsOnly) && isInside) return true;
    gapsOnly = true;
  }
  let isWhole = true;
  for (let sample = first; sample <= first + steps; sample++) {
    if (gapsOnly && samples.surface[sample] !== UNKNOWN) continue;
    samples.heightM[sample] = ground.missingIsSea ? 0 : Number.NaN;
    samples.surface[sample] = ground.missingIsSea ? SEA : UNKNOWN;
    isWhole = ground.missingIsSea;
  }
  return isWhole;
}
