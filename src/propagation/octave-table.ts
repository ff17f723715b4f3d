/** The table covers 2⁻³² to 2³² in 128 equal steps to the octave. That gives 20 log x to 0.0001 dB. */
const STEP_BITS = 7;
const OCTAVES = 64;
const LAST_STEP = (OCTAVES << STEP_BITS) - 1;
// The exponent and leading bits of a float number the step, and the bits after them are the way along it.
const REST_BITS = 23 - STEP_BITS;
const FIRST_STEP = (127 - OCTAVES / 2) << STEP_BITS;
const float = new Float32Array(1);
const bits = new Int32Array(float.buffer);

/** A smooth formula of one positive number, interpolated between values that are worked out when first needed. */
export class OctaveTable {
  private readonly values = new Float64Array(LAST_STEP + 2).fill(Number.NaN);
  private readonly formula: (x: number) => number;

  constructor(formula: (x: number) => number) {
    this.formula = formula;
  }

  /** Beyond either end of the table it gives the value at that end. */
  at(x: number): number {
    float[0] = x;
    const step = Math.min(Math.max((bits[0] >> REST_BITS) - FIRST_STEP, 0), LAST_STEP);
    const along = (bits[0] & ((1 << REST_BITS) - 1)) / (1 << REST_BITS);
    const { values } = this;
    if (Number.isNaN(values[step] + values[step + 1])) this.fill(step);
    return values[step] + (values[step + 1] - values[step]) * along;
  }

  private fill(step: number): void {
    for (const end of [step, step + 1]) {
      bits[0] = (end + FIRST_STEP) << REST_BITS;
      this.values[end] = this.formula(float[0]);
    }
  }
}
