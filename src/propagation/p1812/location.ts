/** Attachment 2: I(x), the number of standard deviations that a normal variable exceeds with probability x. */
export function inverseNormal(x: number): number {
  if (x > 0.5) return -inverseNormal(1 - x); // Eq. 94b.
  const t = Math.sqrt(-2 * Math.log(Math.max(x, 1e-6))); // Eq. 95a.
  const xi = ((0.010328 * t + 0.802853) * t + 2.515516698) / (((0.001308 * t + 0.189269) * t + 1.432788) * t + 1); // Eq. 95b.
  return t - xi; // Eq. 94a.
}

/**
 * wa of eq. 64: the side of the square over which the loss varies. It is the square of §4.7's planning figures and not
 * the size of a cell, so that a map at any resolution agrees with a single path.
 */
const AREA_WIDTH_M = 100;

/** Eq. 64, 65 and 68a: σloc for an antenna outdoors on land. It comes from ground cover, so the sea has none. */
export function landSigmaDb(frequencyGhz: number, antennaM: number, clutterM: number): number {
  const exposure = Math.min(1, Math.max(0, 1 - (antennaM - clutterM) / 10));
  return exposure * (0.024 * frequencyGhz + 0.52) * AREA_WIDTH_M ** 0.28;
}

/** The last term of eq. 69, with its sign. */
export function locationShiftDb(locationPercent: number, sigmaDb: number): number {
  return locationPercent === 50 || sigmaDb === 0 ? 0 : -inverseNormal(locationPercent / 100) * sigmaDb;
}
