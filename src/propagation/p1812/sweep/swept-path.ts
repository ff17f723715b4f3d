/**
 * The path to the sample that is being evaluated. The stages of the sweep pass their numbers in fields like these,
 * since a call that is not inlined would put each one on the heap.
 */
export class SweptPath {
  /** The ship's sample. */
  ship = 0;
  pathKm: number = Number.NaN;
  /** The antennas above the sea: hts and hrs. */
  stationM: number = Number.NaN;
  shipM: number = Number.NaN;
  /** The least-squares line at each end, eq. 85 and 86. */
  stationFitM: number = Number.NaN;
  shipFitM: number = Number.NaN;
  /** The antennas above the smooth surface, eq. 37. */
  stationAboveSurfaceM: number = Number.NaN;
  shipAboveSurfaceM: number = Number.NaN;
  /** ω. */
  seaFraction: number = Number.NaN;
}
