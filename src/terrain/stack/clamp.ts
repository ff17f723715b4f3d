import { ABSENT, type RawLayer } from '../source.ts';
import type { Seabed } from '../surface/seabed.ts';
import type { Run } from './runs.ts';

/** A little past the deepest trench and the highest summit. */
export const LOWEST_M: number = -11_100;
export const HIGHEST_M: number = 8900;

/** −9999 is a common no-data value, declared or not, and must not pass for seabed. */
function isHeight(heightM: number): boolean {
  return heightM > LOWEST_M && heightM < HIGHEST_M && heightM !== -9999;
}

/** Clamps from `start` on, and tells where the first sample that is no height stopped it. */
function clampRun(heightsM: Float32Array, start: number, end: number, waterLevelM: number, seabed: Seabed): number {
  for (let index = start; index < end; index++) {
    const heightM = heightsM[index];
    if (!isHeight(heightM)) return index;
    if (heightM < waterLevelM) seabed.set(index, heightM - waterLevelM);
    heightsM[index] = heightM > waterLevelM ? heightM - waterLevelM : 0;
  }
  return end;
}

/** Turns elevations into heights above the water, in place, and finds the samples that have none. Those become NaN. */
export function clampToWater(layer: RawLayer, waterLevelM: number, seabed: Seabed): { voids: Run[]; absent: Run[] } {
  const { width, height, heightsM } = layer;
  // Samples are single precision: a lake stored as 85.6 must not stand above a water level of 85.6.
  const levelM = Math.fround(waterLevelM);
  const voids: Run[] = [];
  const absent: Run[] = [];
  for (let row = 0; row < height; row++) {
    const [first, last] = [row * width, (row + 1) * width];
    let index = clampRun(heightsM, first, last, levelM, seabed);
    while (index < last) {
      const start = index - first;
      if (heightsM[index] === ABSENT) {
        while (index < last && heightsM[index] === ABSENT) index++;
        absent.push({ row, start, end: index - first });
      } else {
        while (index < last && heightsM[index] !== ABSENT && !isHeight(heightsM[index])) heightsM[index++] = Number.NaN;
        voids.push({ row, start, end: index - first });
      }
      index = clampRun(heightsM, index, last, levelM, seabed);
    }
  }
  return { voids, absent };
}
