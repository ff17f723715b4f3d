export type Zone = 'reliable' | 'marginal' | 'shadow';

/** The most loss that is still reliable, and the most that is still marginal. */
export type Thresholds = readonly [reliableDb: number, marginalDb: number];

/** Yamamoto's limits for the knife-edge model, a 12.5 W ship and a site with −101 dBm of noise. */
export const PAPER_THRESHOLDS: Thresholds = [120, 130];

export function zoneOf(lossDb: number, [reliableDb, marginalDb]: Thresholds): Zone | 'unknown' {
  if (Number.isNaN(lossDb)) return 'unknown';
  if (lossDb <= reliableDb) return 'reliable';
  return lossDb <= marginalDb ? 'marginal' : 'shadow';
}
