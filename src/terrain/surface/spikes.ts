import type { HeightLayer } from '../layer.ts';
import type { SamplePoint } from '../placement.ts';

/**
 * A spike stands above all its neighbours by `minRiseM`, by `minSteepness` times its own width, and by `unevenness`
 * times the range of their heights. Real summits and islets have slopes, so they fail the last two.
 */
const SPIKE = { minRiseM: 60, minSteepness: 0.6, unevenness: 5 } as const;

export interface Spike extends SamplePoint {
  readonly riseM: number;
}

/** Fills the block of `across` × `down` samples from `first` if its high samples are a spike. It returns their rise. */
function fillIfSpike(layer: HeightLayer, first: number, across: number, down: number, spacingM: number): number {
  const { width, heightsM } = layer;
  const block: number[] = [];
  const ringM: number[] = [];
  for (let row = -1; row <= down; row++) {
    for (let column = -1; column <= across; column++) {
      const index = first + row * width + column;
      if (row >= 0 && row < down && column >= 0 && column < across) block.push(index);
      else ringM.push(heightsM[index]);
    }
  }
  const [lowM, highM] = [Math.min(...ringM), Math.max(...ringM)];
  const riseM = Math.max(...block.map((index) => heightsM[index])) - highM;
  const widthM = Math.max(across, down) * spacingM;
  if (!(riseM > Math.max(SPIKE.minRiseM, SPIKE.minSteepness * widthM, SPIKE.unevenness * (highM - lowM)))) return 0;
  // The median keeps a spike on water at the water's level.
  const fillM = ringM.sort((a, b) => a - b)[ringM.length >> 1];
  for (const index of block) if (heightsM[index] > highM) heightsM[index] = fillM;
  return riseM;
}

/** The next sample from `start` that stands `riseM` above the one before it, or `end`. */
function nextStep(heightsM: Float32Array, start: number, end: number, riseM: number): number {
  let index = start;
  while (index < end && !(heightsM[index] - heightsM[index - 1] > riseM)) index++;
  return index;
}

/** Fills, in place, what is one or two samples across and far above even ground. */
export function removeSpikes(layer: HeightLayer, spacingM: number): Spike[] {
  const { width, height, heightsM } = layer;
  const stepM = Math.max(SPIKE.minRiseM, SPIKE.minSteepness * spacingM) / 2;
  const spikes: Spike[] = [];
  for (let row = 2; row < height - 2; row++) {
    const end = (row + 1) * width - 2;
    for (
      let at = nextStep(heightsM, row * width + 2, end, stepM);
      at < end;
      at = nextStep(heightsM, at + 1, end, stepM)
    ) {
      // A mountainside rises as fast, but does not fall again.
      if (Math.min(heightsM[at + 1], heightsM[at + 2]) > heightsM[at] - stepM) continue;
      let riseM = fillIfSpike(layer, at, 1, 1, spacingM);
      for (const first of [at, at - 1, at - width, at - width - 1]) riseM ||= fillIfSpike(layer, first, 2, 2, spacingM);
      if (riseM > 0) spikes.push({ column: at - row * width, row, riseM });
    }
  }
  return spikes;
}
