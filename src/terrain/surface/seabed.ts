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

  constructor(samples: number) {
    this.steps = new Int16Array(samples);
  }

  set(index: number, heightM: number): void {
    this.steps[index] = Math.max(LOWEST_STEP, heightM * SEABED_STEPS_PER_M - 0.5);
  }

  fill(heightM: number, from: number, to: number): void {
    this.steps.fill(Math.round(heightM * SEABED_STEPS_PER_M), from, to);
  }

  heightM(index: number): number {
    return this.steps[index] / SEABED_STEPS_PER_M;
  }
}
