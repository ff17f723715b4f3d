import { SURFACE_CLASS } from '../../core/surface.ts';
import { COVER } from '../cover/source.ts';
import { connectedAreas, type Run } from '../stack/runs.ts';
import { quantile, runsOf } from './masks.ts';
import type { WorkLayer } from './work-layer.ts';

/** A lake's shore is level: half of it lies this close to its lowest tenth. A river's is not, and stays unknown. */
const LEVEL_SHORE = { heightM: 5, slope: 0.15, minSamples: 16 } as const;

/** The first known height outward from each side of an area, within `reach` samples. */
function shoreHeightsM({ width, measuredM }: WorkLayer, area: readonly Run[], reach: number): number[] {
  const heightsM: number[] = [];
  const look = (index: number, stride: number, room: number): void => {
    let steps = 1;
    while (steps <= room && Number.isNaN(measuredM[index + steps * stride])) steps++;
    if (steps <= room) heightsM.push(measuredM[index + steps * stride]);
  };
  for (const { row, start, end } of area) {
    look(row * width + start, -1, Math.min(reach + 1, start));
    look(row * width + end - 1, 1, Math.min(reach + 1, width - end));
    for (let index = row * width + start; index < row * width + end; index++) {
      for (const stride of [-width, width]) if (Number.isFinite(measuredM[index + stride])) look(index, stride, 1);
    }
  }
  return heightsM;
}

/**
 * Laser surveys have no data on lakes. Where a map or a polygon shows water in such a void, this gives it the level of
 * its shore, in place. `voids` are runs of the source's own samples.
 */
export function fillWaterInVoids(layer: WorkLayer, voids: readonly Run[], cover: Uint8Array, drawn?: Uint8Array): void {
  const { width, height, factor, spacingM, heightsM, measuredM, surface } = layer;
  const [mask, isBank] = [new Uint8Array(surface.length), new Uint8Array(surface.length)];
  for (const { row, start, end } of voids) {
    const [left, right] = [Math.max((start - 1) * factor + 1, 0), Math.min(end * factor, width)];
    for (let fine = Math.max((row - 1) * factor + 1, 0); fine < Math.min((row + 1) * factor, height); fine++) {
      for (let index = fine * width + left; index < fine * width + right; index++) {
        const kind = drawn && drawn[index] !== COVER.none ? drawn[index] : cover[index];
        if (surface[index] !== SURFACE_CLASS.unknown) continue;
        if (kind >= COVER.water && kind <= COVER.river) mask[index] = 1;
        else isBank[index] = 1;
      }
    }
  }
  // A void's edge and a map's shore never quite meet, and a line of unknown ground between them would stop every path.
  const reach = 2 * factor;
  for (const area of connectedAreas(runsOf(mask, width))) {
    const shoreM = shoreHeightsM(layer, area, reach);
    const levelM = quantile(shoreM, 0.1);
    const isLevel = quantile(shoreM, 0.5) - levelM <= LEVEL_SHORE.heightM + LEVEL_SHORE.slope * spacingM * factor;
    if (shoreM.length < LEVEL_SHORE.minSamples || !isLevel) continue;
    for (const { row, start, end } of area) {
      for (const values of [heightsM, measuredM]) values.fill(levelM, row * width + start, row * width + end);
      surface.fill(SURFACE_CLASS.sea, row * width + start, row * width + end);
      for (let near = Math.max(row - reach, 0); near <= Math.min(row + reach, height - 1); near++) {
        const last = near * width + Math.min(end + reach, width);
        for (let index = near * width + Math.max(start - reach, 0); index < last; index++) {
          if (isBank[index] === 0) continue;
          heightsM[index] = measuredM[index] = levelM;
          surface[index] = SURFACE_CLASS.land;
        }
      }
    }
  }
}
