import { SURFACE_CLASS } from '../../core/surface.ts';
import { COVER } from '../cover/source.ts';
import { connectedAreas, type Run } from '../stack/runs.ts';
import { quantile, runsOf } from './masks.ts';
import type { WorkLayer } from './work-layer.ts';

/** A lake's shore is level: half of it lies this close to its lowest tenth. A river's is not, and stays unknown. */
const LEVEL_SHORE = { heightM: 5, slope: 0.15, minSamples: 16 } as const;

function shoreHeightsM({ width, measuredM }: WorkLayer, area: readonly Run[]): number[] {
  const heightsM: number[] = [];
  for (const { row, start, end } of area) {
    const first = row * width;
    if (start > 0) heightsM.push(measuredM[first + start - 1]);
    if (end < width) heightsM.push(measuredM[first + end]);
    for (let index = first + start; index < first + end; index++) {
      if (Number.isFinite(measuredM[index - width])) heightsM.push(measuredM[index - width]);
      if (Number.isFinite(measuredM[index + width])) heightsM.push(measuredM[index + width]);
    }
  }
  return heightsM.filter(Number.isFinite);
}

/**
 * Laser surveys have no data on lakes. Where a map or a polygon shows water in such a void, this gives it the level of
 * its shore, in place. `voids` are runs of the source's own samples.
 */
export function fillWaterInVoids(layer: WorkLayer, voids: readonly Run[], cover: Uint8Array, drawn?: Uint8Array): void {
  const { width, height, factor, spacingM, heightsM, measuredM, surface } = layer;
  const mask = new Uint8Array(surface.length);
  for (const { row, start, end } of voids) {
    const [left, right] = [Math.max((start - 1) * factor + 1, 0), Math.min(end * factor, width)];
    for (let fine = Math.max((row - 1) * factor + 1, 0); fine < Math.min((row + 1) * factor, height); fine++) {
      for (let index = fine * width + left; index < fine * width + right; index++) {
        const kind = drawn && drawn[index] !== COVER.none ? drawn[index] : cover[index];
        if (surface[index] === SURFACE_CLASS.unknown && kind >= COVER.water && kind <= COVER.river) mask[index] = 1;
      }
    }
  }
  for (const area of connectedAreas(runsOf(mask, width))) {
    const shoreM = shoreHeightsM(layer, area);
    const levelM = quantile(shoreM, 0.1);
    const isLevel = quantile(shoreM, 0.5) - levelM <= LEVEL_SHORE.heightM + LEVEL_SHORE.slope * spacingM * factor;
    if (shoreM.length < LEVEL_SHORE.minSamples || !isLevel) continue;
    for (const { row, start, end } of area) {
      for (const values of [heightsM, measuredM]) values.fill(levelM, row * width + start, row * width + end);
      surface.fill(SURFACE_CLASS.sea, row * width + start, row * width + end);
    }
  }
}
