import {
  COUPLING_SEA_FRACTION,
  couplingDb,
  type DuctPath,
  excessMrad,
  HARMLESS_ROUGHNESS_M,
  longWaveDb,
} from '../ducting.ts';
import { angularDistanceMrad } from '../horizons.ts';

/** The least that eq. 49 can be for both ends together: each gains under 6 dB. */
export function leastCouplingDb(seaFraction: number): number {
  return seaFraction < COUPLING_SEA_FRACTION ? 0 : -12;
}

/** `ductingLossDb`, regrouped so that it takes few logarithms and has a cheap lower bound. */
export class DuctingTerms {
  private readonly frequencyGhz: number;
  private readonly cubeRootGhz: number;
  private readonly radiusKm: number;
  private readonly logTimePercent: number;
  /** The terms of eq. 47 in the frequency alone. */
  private readonly frequencyDb: number;

  constructor(frequencyGhz: number, radiusKm: number, timePercent: number) {
    this.frequencyGhz = frequencyGhz;
    this.cubeRootGhz = Math.cbrt(frequencyGhz);
    this.radiusKm = radiusKm;
    this.logTimePercent = Math.log10(timePercent);
    this.frequencyDb = 102.45 + 20 * Math.log10(frequencyGhz) + longWaveDb(frequencyGhz);
  }

  /** Eq. 46 and 50: Lba. */
  lossDb(path: DuctPath): number {
    const coastsDb = couplingDb(path.station, path.seaFraction) + couplingDb(path.ship, path.seaFraction);
    return (
      this.linearDb(path) +
      20 * Math.log10(this.spread(path)) +
      coastsDb +
      this.timeDb(path.pathKm, this.logDuctPercent(path))
    );
  }

  /** The terms of eq. 47, 48 and 50 that are outside a logarithm. */
  linearDb({ station, ship, pathKm }: DuctPath): number {
    const angleMrad = angularDistanceMrad(pathKm, this.radiusKm, station.elevationMrad + ship.elevationMrad);
    return this.anglesDb(angleMrad, excessMrad(station) + excessMrad(ship));
  }

  /** The product of what eq. 47 and 48 take 20 log of. */
  spread({ station, ship }: DuctPath): number {
    return (
      (station.horizonKm + ship.horizonKm) *
      (1 + 0.361 * excessMrad(station) * Math.sqrt(this.frequencyGhz * station.horizonKm)) *
      (1 + 0.361 * excessMrad(ship) * Math.sqrt(this.frequencyGhz * ship.horizonKm))
    );
  }

  /** The least that `linearDb` can be, wherever the horizons are: shielding takes no more than the whole elevation. */
  leastLinearDb({ station, ship, pathKm }: DuctPath): number {
    const angleMrad = angularDistanceMrad(pathKm, this.radiusKm, station.elevationMrad + ship.elevationMrad);
    const mostMrad = Math.max(0, station.elevationMrad) + Math.max(0, ship.elevationMrad);
    return Math.min(this.anglesDb(angleMrad, 0), this.anglesDb(angleMrad, mostMrad));
  }

  /** From θ and from θ″ of both ends together. Eq. 52a takes the second off the first. */
  private anglesDb(angleMrad: number, shieldedMrad: number): number {
    const dbPerMrad = 5e-5 * this.radiusKm; // Eq. 51, less its cube root.
    return this.frequencyDb + this.cubeRootGhz * (0.264 * shieldedMrad + dbPerMrad * (angleMrad - shieldedMrad));
  }

  /** Eq. 54 to 56a: log β, β being the percentage of time for which this path has a duct. */
  private logDuctPercent(path: DuctPath): number {
    const { station, ship, pathKm } = path;
    const alpha = Math.max(-3.4, -0.6 - 3.5e-9 * pathKm ** 3.1 * path.inlandFactor); // Eq. 55a.
    const reach = pathKm / (Math.sqrt(station.aboveSurfaceM) + Math.sqrt(ship.aboveSurfaceM));
    const logMu2 = Math.min(0, alpha * Math.log10((500 / this.radiusKm) * reach * reach)); // Eq. 55.
    const betweenKm = Math.min(pathKm - station.horizonKm - ship.horizonKm, 40); // Eq. 56a.
    const roughM = Math.max(0, path.roughnessM - HARMLESS_ROUGHNESS_M);
    const logMu3 = -4.6e-5 * roughM * (43 + 6 * betweenKm) * Math.LOG10E; // Eq. 56.
    return path.logAnomalyPercent + logMu2 + logMu3;
  }

  /** Eq. 53 and 53a: A(p). */
  timeDb(pathKm: number, logBeta: number): number {
    const gamma =
      (1.076 / (2.0058 - logBeta) ** 1.012) *
      Math.exp(-(9.51 - 4.8 * logBeta + 0.198 * logBeta * logBeta) * 1e-6 * pathKm ** 1.13);
    const decades = this.logTimePercent - logBeta;
    return -12 + (1.2 + 0.0037 * pathKm) * decades + 12 * Math.exp(Math.LN10 * decades * gamma);
  }
}
