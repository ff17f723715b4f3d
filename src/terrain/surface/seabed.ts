/** Steps of 2 cm reach 655 m down, past the lowest dry land. */
const SEABED_STEPS_PER_M = 50;
const LOWEST_STEP = -32_768;

/**
 * What the data said where its heights were made sea, relative to the water level. A map may yet show that it is land,
 * which keeps its height.
 */
export class Seabed {
  /** Untouched pages cost no memory, so terrain with no seabed pays nothing. */
  private readonly steps: Int16Array;

  /** False if all the sea lies exactly at the water level. */
  isUsed = false;

  constructor(samples: number) {
    this.steps = new Int16Array(samples);
  }

  set(index: number, heightM: number): void {
    this.isUsed = true;
    this.steps[index] = Math.max(LOWEST_STEP, heightM * SEABED_STEPS_PER_M - 0.5);
  }

  fill(heightM: number, from: number, to: number): void {
    this.isUsed = true;
    this.steps.fill(Math.round(heightM * SEABED_STEPS_PER_M), from, to);
  }

  /** Puts back, in a layer's heights, what the data said. */
  restore(heightsM: Float32Array): void {
    for (let index = 0; this.isUsed && index < heightsM.length; index++) {
      if (heightsM[index] === 0) heightsM[index] = this.heightM(index);
    }
  }

  heightM(index: number): number {
    return this.steps[index] / SEABED_STEPS_PER_M;
  }
}
