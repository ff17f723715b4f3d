import type { HeightLayer } from '../layer.ts';
import type { SamplePoint } from '../placement.ts';

/**
 * A spike stands above all its neighbours by `minRiseM`, by `minSteepness` times its own width, and by `unevenness`
 * times the range of their heights. Real summits and islets have slopes, so they fail the last two.
 */
const SPIKE = { minRiseM: 60, minSteepness: 0.6, unevenness: 5 } as const;

export interface Spike extends SamplePoint {
  /** Negative for a pit. One in a lake would pass for the lowest surface on a path, and lift both antennas. */
  readonly riseM: number;
}

/** Every spike or pit has a sample that stands this far above the one to its left. */
export function spikeStepM(spacingM: number): number {
  return Math.max(SPIKE.minRiseM, SPIKE.minSteepness * spacingM) / 2;
}

/** Fills the square of `side` samples from `first` if it holds a spike or, with a `sign` of −1, a pit. Gives its rise. */
function fillIfSpike(
  { width, heightsM }: HeightLayer,
  first: number,
  side: number,
  sign: number,
  spacingM: number,
): number {
  const block: number[] = [];
  const ringM: number[] = [];
  for (let row = -1; row <= side; row++) {
    for (let column = -1; column <= side; column++) {
      const index = first + row * width + column;
      if (row >= 0 && row < side && column >= 0 && column < side) block.push(index);
      else ringM.push(sign * heightsM[index]);
    }
  }
  const [lowM, highM] = [Math.min(...ringM), Math.max(...ringM)];
  const riseM = Math.max(...block.map((index) => sign * heightsM[index])) - highM;
  const leastM = Math.max(SPIKE.minRiseM, SPIKE.minSteepness * side * spacingM, SPIKE.unevenness * (highM - lowM));
  if (!(riseM > leastM)) return 0;
  // The median keeps a spike on water at the water's level.
  const fillM = sign * ringM.sort((a, b) => a - b)[ringM.length >> 1];
  for (const index of block) if (sign * heightsM[index] > highM) heightsM[index] = fillM;
  return sign * riseM;
}

/**
 * Fills, in place, what is one or two samples across and far above or below even ground. `steps` are the samples that
 * stand `spikeStepM` above the one to their left.
 */
export function removeSpikes(layer: HeightLayer, steps: readonly number[], spacingM: number): Spike[] {
  const { width, height, heightsM } = layer;
  const stepM = spikeStepM(spacingM);
  const spikes: Spike[] = [];
  for (const step of steps) {
    for (let sign = 1; sign >= -1; sign -= 2) {
      const at = sign > 0 ? step : step - 1;
      // A mountainside rises as fast, but does not come back, along the row or across it.
      const comesBack = (stride: number): boolean =>
        sign * (heightsM[at] - heightsM[at + stride]) > stepM ||
        sign * (heightsM[at] - heightsM[at + 2 * stride]) > stepM;
      if (!comesBack(sign) || !comesBack(width) || !comesBack(-width)) continue;
      const [column, row] = [at % width, Math.floor(at / width)];
      if (column < 2 || row < 2 || column >= width - 2 || row >= height - 2) continue;
      let riseM = fillIfSpike(layer, at, 1, sign, spacingM);
      for (const first of [at, at - 1, at - width, at - width - 1])
        riseM ||= fillIfSpike(layer, first, 2, sign, spacingM);
      if (riseM !== 0) spikes.push({ column, row, riseM });
    }
  }
  return spikes;
}
