import { roundedWavelengthM } from '../spherical-earth.ts';
import { ANOMALOUS_RADIUS_KM, inlandFactor, logAnomalyPercent, logLandFactor, medianRadiusKm } from './atmosphere.ts';
import { clearWeight, ductingFloorDb, mixDb, scatterGainDb, shortWeight, withDuctingDb } from './blend.ts';
import { type ClimateLengths, climateLengths } from './climate.ts';
import { anomalyWeight, type DeltaBullington, deltaBullington } from './diffraction.ts';
import { type DuctPath, ductingLossDb } from './ducting.ts';
import { type Horizons, horizonsOf } from './horizons.ts';
import type { MethodInput } from './input.ts';
import { focusingDbPerDecade, freeSpaceDb, slantSquaredKm2 } from './line-of-sight.ts';
import { locationShiftDb } from './location.ts';
import type { Section } from './section.ts';
import {
  diffractionSurface,
  ductingSurface,
  fittedSurface,
  roughnessOf,
  type SmoothSurface,
} from './smooth-surface.ts';
import { troposcatterDb } from './troposcatter.ts';

/** What §3 and Attachment 1 make of a path. */
export interface PathAnalysis extends ClimateLengths {
  readonly pathKm: number;
  /** Above the sea: hts and hrs. */
  readonly stationM: number;
  readonly shipM: number;
  readonly centreLatitudeDeg: number;
  readonly stationCoastKm: number;
  readonly shipCoastKm: number;
  /** ae. */
  readonly radiusKm: number;
  /** β0. */
  readonly anomalyPercent: number;
  readonly horizons: Horizons;
  /** hst and hsr of eq. 85 and 86. */
  readonly fittedSurface: SmoothSurface;
  /** hstd and hsrd. */
  readonly diffractionSurface: SmoothSurface;
  /** hst and hsr of eq. 90. */
  readonly ductingSurface: SmoothSurface;
  /** hm. */
  readonly roughnessM: number;
}

/** The loss by each mechanism alone, §4.2 to §4.5. */
export interface Mechanisms {
  /** Lbfs. */
  readonly freeSpaceDb: number;
  /** Free space with focusing, for p and for β0 % of the time: Lb0p and Lb0β. */
  readonly lineOfSightDb: number;
  readonly anomalousLineOfSightDb: number;
  /** On the Earth of radius ae, giving Ld50, and of radius aβ, giving Ldβ. */
  readonly median: DeltaBullington;
  readonly anomalous: DeltaBullington;
  /** Fi. */
  readonly anomalyWeight: number;
  /** What diffraction adds: Ldp. */
  readonly diffractionDb: number;
  /** The whole loss by diffraction, for half the time and for p %: Lbd50 and Lbd. */
  readonly medianDiffractedDb: number;
  readonly diffractedDb: number;
  /** Lbs. */
  readonly troposcatterDb: number;
  /** Lba. */
  readonly ductingDb: number;
}

/** The steps from the mechanisms to one loss, §4.6 to §4.9. */
export interface Blend {
  /** Fj and Fk. */
  readonly clearWeight: number;
  readonly shortWeight: number;
  /** Lminb0p. */
  readonly clearFloorDb: number;
  /** Lminbap. */
  readonly ductingFloorDb: number;
  /** Lbda. */
  readonly withDuctingDb: number;
  /** Lbam. */
  readonly withClearDb: number;
  /** Lbc. */
  readonly withScatterDb: number;
  /** What the location percentage adds. */
  readonly locationDb: number;
  /** Lb. */
  readonly totalDb: number;
  /** Ep, in dB(µV/m) for 1 kW of effective radiated power. */
  readonly fieldStrengthDb: number;
}

export interface MethodSteps {
  readonly path: PathAnalysis;
  readonly mechanisms: Mechanisms;
  readonly blend: Blend;
}

function analysed(input: MethodInput): PathAnalysis {
  const { distanceKm, heightM, centreLatitudeDeg, stationCoastKm, shipCoastKm } = input;
  const last = distanceKm.length - 1;
  const stationM = heightM[0] + input.stationHeightM;
  const shipM = heightM[last] + input.shipHeightM;
  const ground: Section = { distanceKm, heightM, stationM, shipM };

  const lengths = climateLengths(distanceKm, input.climate);
  const logMu1 = logLandFactor(lengths.longestLandKm, inlandFactor(lengths.longestInlandKm));
  const radiusKm = medianRadiusKm(input.deltaN);
  const horizons = horizonsOf(ground, radiusKm, roundedWavelengthM(input.frequencyGhz));
  const fitted = fittedSurface(ground);
  const underDuct = ductingSurface(ground, fitted);
  return {
    ...lengths,
    pathKm: distanceKm[last],
    stationM,
    shipM,
    centreLatitudeDeg,
    stationCoastKm,
    shipCoastKm,
    radiusKm,
    anomalyPercent: 10 ** logAnomalyPercent(logMu1, centreLatitudeDeg),
    horizons,
    fittedSurface: fitted,
    diffractionSurface: diffractionSurface(ground, fitted),
    ductingSurface: underDuct,
    roughnessM: roughnessOf(ground, underDuct, horizons),
  };
}

function ductPath({ coastLevelsM = [0, 0] }: MethodInput, path: PathAnalysis): DuctPath {
  const { station, ship } = path.horizons;
  return {
    station: {
      horizonKm: station.distanceKm,
      elevationMrad: station.elevationMrad,
      coastKm: path.stationCoastKm,
      aboveSeaM: path.stationM - coastLevelsM[0],
      aboveSurfaceM: path.stationM - path.ductingSurface.stationM,
    },
    ship: {
      horizonKm: ship.distanceKm,
      elevationMrad: ship.elevationMrad,
      coastKm: path.shipCoastKm,
      aboveSeaM: path.shipM - coastLevelsM[1],
      aboveSurfaceM: path.shipM - path.ductingSurface.shipM,
    },
    pathKm: path.pathKm,
    seaFraction: path.seaFraction,
    inlandFactor: inlandFactor(path.longestInlandKm),
    logAnomalyPercent: Math.log10(path.anomalyPercent),
    roughnessM: path.roughnessM,
  };
}

function mechanismsOf(input: MethodInput, path: PathAnalysis): Mechanisms {
  const { frequencyGhz, polarization, timePercent, distanceKm } = input;
  const { pathKm, stationM, shipM, horizons, seaFraction } = path;

  const freeDb = freeSpaceDb(frequencyGhz, Math.sqrt(slantSquaredKm2(pathKm, shipM - stationM)));
  const focusingDb = focusingDbPerDecade(horizons.station.distanceKm + horizons.ship.distanceKm);
  const lineOfSightDb = freeDb + focusingDb * Math.log10(timePercent / 50); // Eq. 10.

  // Eq. 1d. The construction never reads the two end samples, so their clutter has no effect.
  const heightM = input.heightM.map((groundM, sample) => groundM + input.clutterM[sample]);
  const diffractionOn = (radiusKm: number): DeltaBullington =>
    deltaBullington({ distanceKm, heightM, stationM, shipM }, path.diffractionSurface, {
      radiusKm,
      frequencyGhz,
      polarization,
      seaFraction,
    });
  const median = diffractionOn(path.radiusKm);
  const anomalous = diffractionOn(ANOMALOUS_RADIUS_KM);
  const weight = anomalyWeight(timePercent, path.anomalyPercent);
  const diffractionDb = mixDb(median.lossDb, anomalous.lossDb, weight); // Eq. 41.

  return {
    freeSpaceDb: freeDb,
    lineOfSightDb,
    anomalousLineOfSightDb: freeDb + focusingDb * Math.log10(path.anomalyPercent / 50), // Eq. 11.
    median,
    anomalous,
    anomalyWeight: weight,
    diffractionDb,
    medianDiffractedDb: freeDb + median.lossDb, // Eq. 42.
    diffractedDb: lineOfSightDb + diffractionDb, // Eq. 43.
    troposcatterDb: troposcatterDb(input, pathKm, horizons.angularDistanceMrad),
    ductingDb: ductingLossDb(ductPath(input, path), input, path.radiusKm),
  };
}

function blended(input: MethodInput, path: PathAnalysis, by: Mechanisms): Blend {
  const clear = clearWeight(path.horizons.angularDistanceMrad);
  const short = shortWeight(path.pathKm);
  // Eq. 59.
  const overLandDb = (1 - path.seaFraction) * by.diffractionDb;
  const clearFloorDb =
    input.timePercent < path.anomalyPercent
      ? by.lineOfSightDb + overLandDb
      : mixDb(by.medianDiffractedDb, by.anomalousLineOfSightDb + overLandDb, by.anomalyWeight);

  const floorDb = ductingFloorDb(by.ductingDb, by.lineOfSightDb);
  const ductedDb = withDuctingDb(by.diffractedDb, floorDb, short);
  const withClearDb = mixDb(ductedDb, clearFloorDb, clear); // Eq. 62.
  const withScatterDb =
    Math.min(withClearDb, by.troposcatterDb) - scatterGainDb(Math.abs(withClearDb - by.troposcatterDb)); // Eq. 63.
  const locationDb = locationShiftDb(input.locationPercent, input.locationSigmaDb);
  const totalDb = Math.max(by.lineOfSightDb, withScatterDb + locationDb); // Eq. 69.
  return {
    clearWeight: clear,
    shortWeight: short,
    clearFloorDb,
    ductingFloorDb: floorDb,
    withDuctingDb: ductedDb,
    withClearDb,
    withScatterDb,
    locationDb,
    totalDb,
    fieldStrengthDb: 199.36 + 20 * Math.log10(input.frequencyGhz) - totalDb, // Eq. 70.
  };
}

/** The Recommendation for outdoor terminals, on its own inputs and with every intermediate value. */
export function p1812Method(input: MethodInput): MethodSteps {
  const path = analysed(input);
  const mechanisms = mechanismsOf(input, path);
  return { path, mechanisms, blend: blended(input, path, mechanisms) };
}
