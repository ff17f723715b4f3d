import type { Radio } from './input.ts';

/** The term of eq. 44 in the angular distance θ. */
export const SCATTER_DB_PER_MRAD = 0.573;

/** Eq. 44 and 45: Lbs. */
export function troposcatterDb({ frequencyGhz, n0, timePercent }: Radio, pathKm: number, angleMrad: number): number {
  const frequencyDb = 25 * Math.log10(frequencyGhz) - 2.5 * Math.log10(frequencyGhz / 2) ** 2;
  const timeDb = 10.125 * Math.log10(50 / timePercent) ** 0.7;
  return 190.1 + frequencyDb + 20 * Math.log10(pathKm) + SCATTER_DB_PER_MRAD * angleMrad - 0.15 * n0 - timeDb;
}
