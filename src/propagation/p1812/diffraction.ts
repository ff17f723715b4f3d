import { roundedWavelengthM, type SmoothEarth, sphericalEarthLossDb } from '../spherical-earth.ts';
import { type Bullington, bullington } from './bullington.ts';
import { inverseNormal } from './location.ts';
import type { Section } from './section.ts';
import type { SmoothSurface } from './smooth-surface.ts';

/** §4.3.4, for one effective Earth radius. */
export interface DeltaBullington {
  /** Over the ground and its clutter: Lbulla. */
  readonly actual: Bullington;
  /** Over the smooth surface: Lbulls. */
  readonly smooth: Bullington;
  /** Ldsph. */
  readonly sphericalDb: number;
  /** Ld. */
  readonly lossDb: number;
}

/** The second term of eq. 39: what a round Earth costs beyond the edge that stands for it. */
export function sphericalExcessDb(sphericalDb: number, smoothBullingtonDb: number): number {
  return Math.max(sphericalDb - smoothBullingtonDb, 0);
}

export function deltaBullington(cluttered: Section, surface: SmoothSurface, earth: SmoothEarth): DeltaBullington {
  const { distanceKm } = cluttered;
  const wavelengthM = roundedWavelengthM(earth.frequencyGhz);
  // Eq. 37 and 38.
  const stationM = cluttered.stationM - surface.stationM;
  const shipM = cluttered.shipM - surface.shipM;
  const level: Section = { distanceKm, heightM: new Float64Array(distanceKm.length), stationM, shipM };

  const actual = bullington(cluttered, earth.radiusKm, wavelengthM);
  const smooth = bullington(level, earth.radiusKm, wavelengthM);
  const sphericalDb = sphericalEarthLossDb(
    { distanceKm: distanceKm[distanceKm.length - 1], stationHeightM: stationM, shipHeightM: shipM },
    earth,
  );
  return { actual, smooth, sphericalDb, lossDb: actual.lossDb + sphericalExcessDb(sphericalDb, smooth.lossDb) }; // Eq. 39.
}

/** Eq. 40: Fi, which is 0 for the median atmosphere and 1 for the one of β0 % of the time. */
export function anomalyWeight(timePercent: number, anomalyPercent: number): number {
  if (timePercent >= 50) return 0;
  if (timePercent <= anomalyPercent) return 1;
  return inverseNormal(timePercent / 100) / inverseNormal(anomalyPercent / 100);
}
