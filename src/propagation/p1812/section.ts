/** Heights along a path of three samples or more, and the two antennas, all above the same level. */
export interface Section {
  readonly distanceKm: Float64Array;
  readonly heightM: Float64Array;
  /** hts and hrs. */
  readonly stationM: number;
  readonly shipM: number;
}

export interface Peak {
  readonly sample: number;
  readonly value: number;
}

/** The largest value over the samples `from` to `to`, both included. A tie goes to the sample nearer `from`. */
export function peakOf(from: number, to: number, valueAt: (sample: number) => number): Peak {
  const step = to >= from ? 1 : -1;
  let peak: Peak = { sample: from, value: valueAt(from) };
  for (let sample = from + step; sample !== to + step; sample += step) {
    const value = valueAt(sample);
    if (value > peak.value) peak = { sample, value };
  }
  return peak;
}
