import { isWater } from '../../core/surface.ts';
import { RADIANS_PER_DEGREE } from '../../geo/position.ts';
import { clutterBySurface } from '../clutter.ts';
import { KernelSweeper } from '../kernel-sweeper.ts';
import { edgeLossDb, FREE_NU } from '../knife-edge/edge.ts';
import { EARTH_RADIUS_M, type Heading, type Link } from '../link.ts';
import type { Ray, RayShape, RaySweeper } from '../profile.ts';
import {
  ANOMALOUS_RADIUS_KM,
  centreLatitudeDeg,
  inlandFactor,
  logAnomalyPercent,
  logLandFactor,
  medianRadiusKm,
} from './atmosphere.ts';
import { clearWeight, ductingFloorDb, scatterGainDb, shortWeight } from './blend.ts';
import { correctionShare } from './bullington.ts';
import { COASTAL_HEIGHT_M, COASTAL_REACH_KM, OPEN_WATER_KM, SLACK_KM } from './climate.ts';
import { anomalyWeight } from './diffraction.ts';
import { COUPLING_SEA_FRACTION, couplingDb, HARMLESS_ROUGHNESS_M, longWaveDb } from './ducting.ts';
import { ductTimeDb, logGeometryFactor, logRoughnessFactor } from './ducting-terms.ts';
import { KERNEL_BASE64 } from './kernel-bytes.ts';
import { focusingDbPerDecade, freeSpaceDb } from './line-of-sight.ts';
import { landSigmaDb, locationShiftDb } from './location.ts';
import { p1812Path } from './path.ts';
import { SCATTER_DB_PER_MRAD, troposcatterDb } from './troposcatter.ts';
import { radioOf } from './validity.ts';

/** What kernel/host.ts declares. `heading` gives the present ray's. */
function hostOf(link: Link, heading: () => Heading): WebAssembly.ModuleImports {
  const radio = radioOf(link);
  const { frequencyGhz, timePercent, shipHeightM } = radio;
  const clutterM = clutterBySurface(link);
  return {
    stationHeightM: radio.stationHeightM,
    shipHeightM,
    frequencyGhz,
    timePercent,
    medianRadiusKm: medianRadiusKm(radio.deltaN),
    logTimePercent: Math.log10(timePercent),
    cubeRootGhz: Math.cbrt(frequencyGhz),
    longWaveDb: longWaveDb(frequencyGhz),
    surfaceClasses: clutterM.length,
    coastalReachKm: COASTAL_REACH_KM + SLACK_KM,
    openWaterKm: OPEN_WATER_KM - SLACK_KM,
    ANOMALOUS_RADIUS_KM,
    COASTAL_HEIGHT_M,
    COUPLING_SEA_FRACTION,
    HARMLESS_ROUGHNESS_M,
    SCATTER_DB_PER_MRAD,
    clutterM: (surface: number): number => clutterM[surface],
    locationShiftDb: (surface: number): number =>
      isWater(surface)
        ? 0
        : locationShiftDb(radio.locationPercent, landSigmaDb(frequencyGhz, shipHeightM, clutterM[surface])),
    freeSpaceDb: (slantKm2: number): number => freeSpaceDb(frequencyGhz, Math.sqrt(slantKm2)),
    correctionShare: (aboveFree: number): number => correctionShare(edgeLossDb(aboveFree + FREE_NU)),
    levelScatterDb: (pathKm: number): number => troposcatterDb(radio, pathKm, 0),
    anomalyWeight: (logPercent: number): number => anomalyWeight(timePercent, 10 ** logPercent),
    couplingDb: (coastKm: number, horizonKm: number, aboveSeaM: number): number =>
      couplingDb({ coastKm, horizonKm, aboveSeaM }, 1),
    stationLatitudeDeg: (): number => heading().from.lat,
    centreLatitudeDeg: (pathKm: number): number => centreLatitudeDeg(heading(), pathKm),
    degreesPerKm: 1000 / EARTH_RADIUS_M / RADIANS_PER_DEGREE,
    clearWeight,
    ductingFloorDb,
    ductTimeDb,
    logGeometryFactor,
    logRoughnessFactor,
    focusingDbPerDecade,
    inlandFactor,
    logAnomalyPercent,
    logLandFactor,
    scatterGainDb,
    shortWeight,
  };
}

/** The sweep form of the model. */
export class P1812Sweeper implements RaySweeper {
  private readonly kernel: KernelSweeper;
  private readonly link: Link;
  private readonly stepM: number;
  private heading: Heading = { from: { lat: 0, lon: 0 }, bearingDeg: 0 };

  constructor(link: Link, shape: RayShape) {
    this.link = link;
    this.stepM = shape.stepM;
    const host = hostOf(link, () => this.heading);
    this.kernel = new KernelSweeper(KERNEL_BASE64, host, link, shape);
  }

  sweep(ray: Ray, lossDb: Float32Array): void {
    this.heading = ray.heading;
    this.kernel.sweep(ray, lossDb);
    // A path of one step has no sample between its ends, and the path form knows what to do about that.
    if (ray.lastSample >= 1 && ray.wanted[1] !== 0) {
      const profile = {
        distanceM: Float64Array.of(0, this.stepM),
        heightM: ray.heightM.subarray(0, 2),
        surface: ray.surface.subarray(0, 2),
      };
      lossDb[1] = p1812Path(profile, this.link, ray.heading).totalDb;
    }
  }
}
