/** The table covers 2⁻³² to 2³² in 128 equal steps to the octave. That gives 20 log x to 0.0001 dB. */
const STEP_BITS: i32 = 7;
const OCTAVES: i32 = 64;
const LAST_STEP: i32 = (OCTAVES << STEP_BITS) - 1;
// The exponent and leading bits of a float number the step, and the bits after them are the way along it.
const REST_BITS: i32 = 23 - STEP_BITS;
const FIRST_STEP: i32 = (127 - OCTAVES / 2) << STEP_BITS;

export type Formula = (x: f64) => f64;

/** A smooth formula of one positive number, interpolated between values that are worked out when first needed. */
export class OctaveTable {
  private values: StaticArray<f32> = new StaticArray<f32>(LAST_STEP + 2).fill(f32.NaN);
  private formula: Formula;

  constructor(formula: Formula) {
    this.formula = formula;
  }

  /** Beyond either end of the table it gives the value at that end. */
  @inline
  at(x: f64): f64 {
    const bits = reinterpret<i32>(f32(x));
    const step = min(max((bits >> REST_BITS) - FIRST_STEP, 0), LAST_STEP);
    const along = f32(bits & ((1 << REST_BITS) - 1)) / f32(1 << REST_BITS);
    const values = this.values;
    if (isNaN(values[step + 1] - values[step])) this.fill(step);
    return values[step] + (values[step + 1] - values[step]) * along;
  }

  private fill(step: i32): void {
    for (let end = step; end <= step + 1; end++) {
      this.values[end] = f32(this.formula(reinterpret<f32>((end + FIRST_STEP) << REST_BITS)));
    }
  }
}
