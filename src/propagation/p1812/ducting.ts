import { angularDistanceMrad } from './horizons.ts';
import type { Radio } from './input.ts';

/** One terminal, as the ducting model of §4.5 sees it. */
export interface DuctEnd {
  /** dlt or dlr. */
  horizonKm: number;
  /** θt or θr. */
  elevationMrad: number;
  /** dct or dcr. */
  coastKm: number;
  /** hts or hrs. */
  aboveSeaM: number;
  /** Eq. 92: hte or hre. */
  aboveSurfaceM: number;
}

/** A path, as the ducting model sees it. */
export interface DuctPath {
  readonly station: DuctEnd;
  readonly ship: DuctEnd;
  pathKm: number;
  seaFraction: number;
  /** τ. */
  inlandFactor: number;
  /** log β0. */
  logAnomalyPercent: number;
  /** hm. */
  roughnessM: number;
}

/** Eq. 56: ground that is no rougher than this does not disturb a duct. */
export const HARMLESS_ROUGHNESS_M = 10;
/** Eq. 49 holds from this share of sea. The slack keeps exactly three quarters from depending on rounding. */
export const COUPLING_SEA_FRACTION = 0.75 - 1e-9;

/** Eq. 48a: θ″, by how much the horizon is too high for a ray to enter a duct. */
export function excessMrad(end: DuctEnd): number {
  return Math.max(0, end.elevationMrad - 0.1 * end.horizonKm);
}

/** Eq. 49: Act or Acr, the gain of a low antenna by the sea. */
export function couplingDb(end: Pick<DuctEnd, 'coastKm' | 'horizonKm' | 'aboveSeaM'>, seaFraction: number): number {
  if (seaFraction < COUPLING_SEA_FRACTION || end.coastKm > end.horizonKm || end.coastKm > 5) return 0;
  return -3 * Math.exp(-0.25 * end.coastKm * end.coastKm) * (1 + Math.tanh(0.07 * (50 - end.aboveSeaM)));
}

/** Eq. 47a: Alf, the extra attenuation of a duct at long wavelengths. */
export function longWaveDb(frequencyGhz: number): number {
  return frequencyGhz < 0.5 ? 45.375 - 137 * frequencyGhz + 92.5 * frequencyGhz ** 2 : 0;
}

/** Eq. 48: Ast or Asr, the shielding of a terminal by its horizon. */
function shieldingDb(end: DuctEnd, frequencyGhz: number): number {
  const angleMrad = excessMrad(end);
  return (
    20 * Math.log10(1 + 0.361 * angleMrad * Math.sqrt(frequencyGhz * end.horizonKm)) +
    0.264 * angleMrad * Math.cbrt(frequencyGhz)
  );
}

/** Eq. 47: Af, the fixed loss of coupling the antennas to the duct. */
function fixedCouplingDb({ station, ship, seaFraction }: DuctPath, frequencyGhz: number): number {
  return (
    102.45 +
    20 * Math.log10(frequencyGhz) +
    20 * Math.log10(station.horizonKm + ship.horizonKm) +
    longWaveDb(frequencyGhz) +
    shieldingDb(station, frequencyGhz) +
    shieldingDb(ship, frequencyGhz) +
    couplingDb(station, seaFraction) +
    couplingDb(ship, seaFraction)
  );
}

/** Eq. 54: β, the percentage of time for which this path has a duct. */
function ductPercent(path: DuctPath, radiusKm: number): number {
  const { station, ship, pathKm, roughnessM } = path;
  const alpha = Math.max(-3.4, -0.6 - 3.5e-9 * pathKm ** 3.1 * path.inlandFactor); // Eq. 55a.
  const rootHeights = Math.sqrt(station.aboveSurfaceM) + Math.sqrt(ship.aboveSurfaceM);
  const mu2 = Math.min(1, (((500 / radiusKm) * pathKm ** 2) / rootHeights ** 2) ** alpha); // Eq. 55.
  const betweenKm = Math.min(pathKm - station.horizonKm - ship.horizonKm, 40); // Eq. 56a.
  const mu3 = Math.exp(-4.6e-5 * Math.max(0, roughnessM - HARMLESS_ROUGHNESS_M) * (43 + 6 * betweenKm)); // Eq. 56.
  return 10 ** path.logAnomalyPercent * mu2 * mu3;
}

/** Eq. 53: A(p). */
function timeVariabilityDb(pathKm: number, timePercent: number, beta: number): number {
  const logBeta = Math.log10(beta);
  // Eq. 53a.
  const gamma =
    (1.076 / (2.0058 - logBeta) ** 1.012) *
    Math.exp(-(9.51 - 4.8 * logBeta + 0.198 * logBeta ** 2) * 1e-6 * pathKm ** 1.13);
  return -12 + (1.2 + 3.7e-3 * pathKm) * Math.log10(timePercent / beta) + 12 * (timePercent / beta) ** gamma;
}

/** Ducting and layer reflection, §4.5: Lba. `radiusKm` is the median effective Earth radius. */
export function ductingLossDb(path: DuctPath, { frequencyGhz, timePercent }: Radio, radiusKm: number): number {
  const dbPerMrad = 5e-5 * radiusKm * Math.cbrt(frequencyGhz); // Eq. 51: γd.
  const correctedMrad = (end: DuctEnd): number => Math.min(end.elevationMrad, 0.1 * end.horizonKm); // Eq. 52a.
  // Eq. 52: θ′.
  const angleMrad = angularDistanceMrad(path.pathKm, radiusKm, correctedMrad(path.station) + correctedMrad(path.ship));
  // Eq. 50: Ad(p).
  const inDuctDb = dbPerMrad * angleMrad + timeVariabilityDb(path.pathKm, timePercent, ductPercent(path, radiusKm));
  return fixedCouplingDb(path, frequencyGhz) + inDuctDb; // Eq. 46.
}
