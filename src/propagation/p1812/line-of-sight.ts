// The WebAssembly kernel compiles this file too, so it must stay plain arithmetic with no imports.

/** Eq. 8a, squared: the distance between the antennas. */
export function slantSquaredKm2(pathKm: number, riseM: number): number {
  return pathKm * pathKm + (riseM * riseM) / 1e6;
}

/** Eq. 8: Lbfs. */
export function freeSpaceDb(frequencyGhz: number, slantKm: number): number {
  return 92.4 + 20 * Math.log10(frequencyGhz * slantKm);
}

/**
 * Eq. 9a and 9b: multipath and focusing add this for each tenfold rise in the time percentage, and nothing at 50 %.
 * `horizonsKm` is dlt + dlr.
 */
export function focusingDbPerDecade(horizonsKm: number): number {
  return 2.6 * (1 - Math.exp(-horizonsKm / 10));
}
