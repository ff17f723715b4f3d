import { decibels, samples, stepKm } from '../../kernel/common';
import { OctaveTable } from '../../kernel/octave-table';
import { SweptClimate } from './climate';
import { GroundView } from './ground-view';
import {
  COUPLING_SEA_FRACTION,
  couplingDb,
  cubeRootGhz,
  degreesPerKm,
  ductTimeDb,
  frequencyGhz,
  HARMLESS_ROUGHNESS_M,
  logAnomalyPercent,
  logGeometryFactor,
  logRoughnessFactor,
  logTimePercent,
  longWaveDb,
  medianRadiusKm,
  stationLatitudeDeg,
} from './host';
import { RoughnessSearch } from './roughness';
import { SweptPath } from './swept-path';

const DECIBELS = new OctaveTable(decibels);
/** The terms of eq. 47 in the frequency alone. */
const FREQUENCY_DB: f64 = 102.45 + decibels(frequencyGhz) + longWaveDb;
/** Eq. 51, less its cube root. */
const DB_PER_MRAD: f64 = 5e-5 * medianRadiusKm;
/** The least that eq. 49 can be for both ends together: each gains under 6 dB. */
const LEAST_COUPLING_DB: f64 = -12;
const SAMPLES_PER_M: f64 = 0.001 / stepKm;
const RADIANS_PER_KM: f64 = 1 / medianRadiusKm;

/** The arc tangent of a slope. Nearly all are gentle, and their series is good to a thousandth of a milliradian. */
function elevationMrad(slope: f64): f64 {
  const squared = slope * slope;
  if (squared > 0.06) return 1000 * Math.atan(slope);
  return slope * (1000 + squared * (-1000.0 / 3 + squared * (1000.0 / 5 - squared * (1000.0 / 7))));
}

/** Eq. 48a: θ″. */
function excessMrad(angleMrad: f64, horizonKm: f64): f64 {
  return max(angleMrad - 0.1 * horizonKm, 0.0);
}

/** The horizons over the bare ground along a ray, and the ducting loss, which is costly but seldom matters. */
export class SweptDucting {
  // Set by `findHorizons`.
  /** θ. */
  angleMrad: f64 = 0;
  /** dlt + dlr. */
  horizonsKm: f64 = 0;
  /** Set by `lossDb`: whether a coast gains by eq. 49. */
  isCoupled: bool = false;
  // θt, θr, dlt and dlr.
  private stationMrad: f64 = 0;
  private shipMrad: f64 = 0;
  private stationHorizonKm: f64 = 0;
  private shipHorizonKm: f64 = 0;

  private path: SweptPath;
  private bare: GroundView;
  private roughness: RoughnessSearch;
  /** By sample, the least that A(p) can be on any ray from the station's latitude. */
  private leastTimeDb: StaticArray<f64> = new StaticArray<f64>(samples);
  private latitudeDeg: f64 = f64.NaN;

  constructor(path: SweptPath, bare: GroundView) {
    this.path = path;
    this.bare = bare;
    this.roughness = new RoughnessSearch(bare.hull, path.heightM);
  }

  reset(): void {
    this.roughness.reset();
    const latitudeDeg = stationLatitudeDeg();
    if (latitudeDeg === this.latitudeDeg) return;
    this.latitudeDeg = latitudeDeg;
    // A(p) falls as β grows, and β is at most the β0 of an all-sea path that heads for the equator.
    for (let sample = 0; sample < samples; sample++) {
      const pathKm = f64(sample) * stepKm;
      const lowestDeg = max(0.0, abs(latitudeDeg) - 0.5 * pathKm * degreesPerKm);
      this.leastTimeDb[sample] = ductTimeDb(pathKm, logTimePercent, logAnomalyPercent(0, lowestDeg));
    }
  }

  /** Eq. 73 to 82, from slopes that have the curvature in them. On a clear path the two distances wait for `lossDb`. */
  findHorizons(): void {
    const bare = this.bare;
    const pathKm = this.path.pathKm;
    const stationSlope = bare.lineSlope + (bare.blocked ? bare.stationClimb : 0);
    this.stationMrad = elevationMrad(stationSlope * SAMPLES_PER_M);
    this.shipMrad = elevationMrad((bare.shipClimb - bare.lineSlope) * SAMPLES_PER_M - pathKm * RADIANS_PER_KM);
    this.angleMrad = 1000 * pathKm * RADIANS_PER_KM + this.stationMrad + this.shipMrad;
    this.stationHorizonKm = bare.stationHorizon * stepKm;
    this.shipHorizonKm = pathKm - bare.shipHorizon * stepKm;
    this.horizonsKm = bare.blocked ? this.stationHorizonKm + this.shipHorizonKm : pathKm;
  }

  /** A number that changes wherever the horizons jump: 0 on a clear path, and one for each land sample and the sea. */
  horizonRegime(): i32 {
    const horizon = i32(this.bare.shipHorizon);
    if (!this.bare.blocked) return 0;
    return this.path.heightM[horizon] > 0 ? 4 * horizon : 1;
  }

  /** Whether Lba could be less than `limitDb`, by a lower bound that takes one logarithm. */
  mayBeBelow(limitDb: f64): bool {
    const path = this.path;
    const leastDb = this.leastTimeDb[path.ship] + (path.seaFraction < COUPLING_SEA_FRACTION ? 0 : LEAST_COUPLING_DB);
    if (this.bare.blocked) return leastDb + this.shieldedDb() < limitDb;
    // Wherever the horizons are, shielding takes no more than the whole elevation.
    const mostMrad = max(0.0, this.stationMrad) + max(0.0, this.shipMrad);
    return leastDb + min(this.anglesDb(0), this.anglesDb(mostMrad)) + DECIBELS.at(path.pathKm) < limitDb;
  }

  /** The terms of eq. 47, 48 and 50 outside a logarithm, from θ″ of both ends together. Eq. 52a takes that off θ. */
  private anglesDb(shieldedMrad: f64): f64 {
    return FREQUENCY_DB + cubeRootGhz * (0.264 * shieldedMrad + DB_PER_MRAD * (this.angleMrad - shieldedMrad));
  }

  /** Eq. 46 without the coasts and A(p). */
  private shieldedDb(): f64 {
    const stationMrad = excessMrad(this.stationMrad, this.stationHorizonKm);
    const shipMrad = excessMrad(this.shipMrad, this.shipHorizonKm);
    const spread =
      this.horizonsKm *
      (1 + 0.361 * stationMrad * sqrt(frequencyGhz * this.stationHorizonKm)) *
      (1 + 0.361 * shipMrad * sqrt(frequencyGhz * this.shipHorizonKm));
    return this.anglesDb(stationMrad + shipMrad) + DECIBELS.at(spread);
  }

  /** Eq. 46: Lba. `climate` must have advanced to the ship. */
  lossDb(climate: SweptClimate): f64 {
    const bare = this.bare;
    const path = this.path;
    const heightM = path.heightM;
    // Eq. 90 and 91.
    const stationSurfaceM = min(path.stationFitM, heightM[0]);
    const shipSurfaceM = min(path.shipFitM, heightM[path.ship]);
    const slope = (shipSurfaceM - stationSurfaceM) * path.perSample;
    let highestM: f64;
    if (bare.blocked) highestM = this.roughness.highestM(bare.stationHorizon, bare.shipHorizon, slope);
    else {
      bare.findLargestNu(-f64.MAX_VALUE);
      const closest = bare.closest.sample;
      this.stationHorizonKm = f64(closest) * stepKm;
      this.shipHorizonKm = f64(path.ship - closest) * stepKm;
      highestM = heightM[closest] - slope * f64(closest);
    }
    const rootHeights = sqrt(path.stationM - stationSurfaceM) + sqrt(path.shipM - shipSurfaceM); // Eq. 92.
    const logBeta = // Eq. 54 and 93.
      climate.logAnomalyPercent +
      logGeometryFactor(path.pathKm, medianRadiusKm, rootHeights, climate.inlandFactor) +
      logRoughnessFactor(highestM - stationSurfaceM - HARMLESS_ROUGHNESS_M, path.pathKm - this.horizonsKm);
    const coastsDb = this.coastsDb(climate);
    this.isCoupled = coastsDb < 0;
    return this.shieldedDb() + coastsDb + ductTimeDb(path.pathKm, logTimePercent, logBeta);
  }

  /** Eq. 49, for both ends. */
  private coastsDb(climate: SweptClimate): f64 {
    const path = this.path;
    if (path.seaFraction < COUPLING_SEA_FRACTION) return 0;
    return (
      couplingDb(climate.stationCoastKm, this.stationHorizonKm, path.stationM - path.heightM[climate.firstSea]) +
      couplingDb(climate.shipCoastKm, this.shipHorizonKm, path.shipM - path.heightM[climate.lastSea])
    );
  }
}
