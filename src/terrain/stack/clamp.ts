import { ABSENT, type RawLayer } from '../source.ts';
import { Seabed } from '../surface/seabed.ts';
import type { Run } from './runs.ts';

/** A little past the deepest trench and the highest summit. */
export const LOWEST_M: number = -11_100;
export const HIGHEST_M: number = 8900;

/** What the one pass over all of a layer's samples finds. */
export interface Clamped {
  readonly voids: Run[];
  readonly absent: Run[];
  readonly seabed: Seabed;
  /** The samples that stand more than `stepM` above the one to their left. */
  readonly steps: number[];
}

/** −9999 is a common no-data value, declared or not, and must not pass for seabed. */
function isHeight(heightM: number): boolean {
  return heightM > LOWEST_M && heightM < HIGHEST_M && heightM !== -9999;
}

/** Clamps from `start` on, and tells where the first sample that is no height stopped it. */
function clampRun(
  heightsM: Float32Array,
  start: number,
  end: number,
  levelM: number,
  stepM: number,
  found: Clamped,
): number {
  let leftM = Number.POSITIVE_INFINITY;
  for (let index = start; index < end; index++) {
    // Most samples of a coast are sea already.
    if (heightsM[index] === 0 && levelM === 0) {
      leftM = 0;
      continue;
    }
    if (!isHeight(heightsM[index])) return index;
    let heightM = heightsM[index] - levelM;
    if (heightM < 0) {
      found.seabed.set(index, heightM);
      heightM = 0;
    }
    if (heightM - leftM > stepM) found.steps.push(index);
    heightsM[index] = heightM;
    leftM = heightM;
  }
  return end;
}

/** Turns elevations into heights above the water, in place, and finds the samples that have none. Those become NaN. */
export function clampToWater(layer: RawLayer, waterLevelM: number, stepM: number): Clamped {
  const { width, height, heightsM } = layer;
  // Samples are single precision: a lake stored as 85.6 must not stand above a water level of 85.6.
  const levelM = Math.fround(waterLevelM);
  const found: Clamped = { voids: [], absent: [], seabed: new Seabed(heightsM.length), steps: [] };
  for (let row = 0; row < height; row++) {
    const [first, last] = [row * width, (row + 1) * width];
    let index = clampRun(heightsM, first, last, levelM, stepM, found);
    while (index < last) {
      const start = index - first;
      if (heightsM[index] === ABSENT) {
        while (index < last && heightsM[index] === ABSENT) index++;
        found.absent.push({ row, start, end: index - first });
      } else {
        while (index < last && heightsM[index] !== ABSENT && !isHeight(heightsM[index])) heightsM[index++] = Number.NaN;
        found.voids.push({ row, start, end: index - first });
      }
      index = clampRun(heightsM, index, last, levelM, stepM, found);
    }
  }
  return found;
}
