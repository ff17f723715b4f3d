// §4.6: how the mechanisms become one loss.
// The WebAssembly kernel compiles this file too, so it must stay plain arithmetic with no imports.

/** Eq. 57: Fj, near 1 on a clear path and 0 once the horizons are a milliradian or so apart. */
export function clearWeight(angleMrad: number): number {
  return 1 - 0.5 * (1 + Math.tanh((3 * 0.8 * (angleMrad - 0.3)) / 0.3));
}

/** Eq. 58: Fk, which keeps ducting out of short paths. */
export function shortWeight(pathKm: number): number {
  return 1 - 0.5 * (1 + Math.tanh((3 * 0.5 * (pathKm - 20)) / 20));
}

/** A loss that is `fromDb` at weight 0 and `toDb` at weight 1: the form of eq. 41, 59, 61 and 62. */
export function mixDb(fromDb: number, toDb: number, weight: number): number {
  return fromDb + (toDb - fromDb) * weight;
}

/** Eq. 60: Lminbap, a smooth maximum, written so that no power overflows. */
export function ductingFloorDb(ductingDb: number, lineOfSightDb: number): number {
  const gapDb = Math.abs(ductingDb - lineOfSightDb);
  return Math.max(ductingDb, lineOfSightDb) + 2.5 * Math.log1p(Math.exp(-gapDb / 2.5));
}

/** Eq. 61: Lbda, from Lbd, Lminbap and Fk. */
export function withDuctingDb(diffractedDb: number, floorDb: number, short: number): number {
  return floorDb > diffractedDb ? diffractedDb : mixDb(floorDb, diffractedDb, short);
}

/** Eq. 63 is the smaller of its two losses less this, which depends on the gap between them. */
export function scatterGainDb(gapDb: number): number {
  return 5 * Math.log10(1 + 10 ** (-0.2 * gapDb));
}
