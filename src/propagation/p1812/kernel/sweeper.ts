import { decibels, samples, stepKm } from '../../kernel/common';
import { OctaveTable } from '../../kernel/octave-table';
import { RaySweeper } from '../../kernel/ray-sweeper';
import { mixDb, withDuctingDb } from '../blend';
import { slantSquaredKm2 } from '../line-of-sight';
import { SweptClimate } from './climate';
import { SweptDiffraction } from './diffraction';
import { SweptDucting } from './ducting';
import { GroundView } from './ground-view';
import {
  ANOMALOUS_RADIUS_KM,
  anomalyWeight,
  clearWeight,
  clutterM,
  ductingFloorDb,
  focusingDbPerDecade,
  freeSpaceDb,
  levelScatterDb,
  locationShiftDb,
  logTimePercent,
  medianRadiusKm,
  SCATTER_DB_PER_MRAD,
  scatterGainDb,
  shortWeight,
  surfaceClasses,
  timePercent,
} from './host';
import { SweptSmoothSurface } from './smooth-surface';
import { SweptPath } from './swept-path';

const FREE_SPACE_DB = new OctaveTable(freeSpaceDb);
const CLEAR_WEIGHT = new OctaveTable(clearWeight);
const FOCUSING_DB_PER_DECADE = new OctaveTable(focusingDbPerDecade);
const SCATTER_GAIN_DB = new OctaveTable(scatterGainDb);
const LOG_50: f64 = decibels(50) / 20;

/** `p1812Path` for every wanted sample of a ray from the second on, in one walk. */
export class Sweeper extends RaySweeper {
  private path!: SweptPath;
  private smooth: SweptSmoothSurface = new SweptSmoothSurface();
  private median!: SweptDiffraction;
  /** Needed only for less than half the time. */
  private anomalous!: SweptDiffraction;
  /** The median's, and those of the anomalous atmosphere and of the bare ground if they differ. */
  private views: GroundView[] = [];
  private climate!: SweptClimate;
  private ducting!: SweptDucting;
  /** By sample: Lbs at no angular distance, and Fk. */
  private levelScatterDb: StaticArray<f64> = new StaticArray<f64>(samples);
  private shortWeight: StaticArray<f64> = new StaticArray<f64>(samples);
  /** By surface class. */
  private locationShiftDb: StaticArray<f64> = new StaticArray<f64>(surfaceClasses);
  // Lb0p, Lbd and Lminb0p of the present path.
  private lineOfSightDb: f64 = 0;
  private diffractedDb: f64 = 0;
  private clearFloorDb: f64 = 0;

  constructor() {
    super();
    const heightsM = new StaticArray<f64>(surfaceClasses);
    let hasClutter = false;
    for (let surface = 0; surface < surfaceClasses; surface++) {
      heightsM[surface] = clutterM(surface);
      this.locationShiftDb[surface] = locationShiftDb(surface);
      if (heightsM[surface] > 0) hasClutter = true;
    }
    for (let sample = 1; sample < samples; sample++) {
      this.levelScatterDb[sample] = levelScatterDb(f64(sample) * stepKm);
      this.shortWeight[sample] = shortWeight(f64(sample) * stepKm);
    }
    const path = new SweptPath(this.surface);
    this.path = path;
    this.median = new SweptDiffraction(path, medianRadiusKm, heightsM);
    this.anomalous = new SweptDiffraction(path, ANOMALOUS_RADIUS_KM, heightsM);
    const bare = hasClutter
      ? new GroundView(path, medianRadiusKm, new StaticArray<f64>(surfaceClasses))
      : this.median.view;
    this.views.push(this.median.view);
    if (timePercent < 50) this.views.push(this.anomalous.view);
    if (hasClutter) this.views.push(bare);
    this.climate = new SweptClimate(path);
    this.ducting = new SweptDucting(path, bare);
  }

  sweep(lastSample: i32): void {
    const path = this.path;
    const views = this.views;
    path.read(this.heightM, lastSample);
    this.smooth.land.reset();
    for (let view = 0; view < views.length; view++) views[view].reset();
    this.climate.reset();
    this.ducting.reset();

    for (let sample = 1; sample <= lastSample; sample++) {
      const groundM = path.heightM[sample];
      // The sea zone at the lowest level adds nothing to the hulls, so it can be evaluated in any order.
      if (groundM === 0 && path.seaFrom[sample] >= 0 && sample > 1) {
        const last = this.levelRunEnd(sample, lastSample);
        this.fillLevelRun(sample, last);
        sample = last;
        continue;
      }
      if (this.wanted[sample] !== 0 && sample > 1) this.evaluate(sample);
      if (groundM > 0) this.smooth.land.add(f64(sample), groundM - path.stationM);
      for (let view = 0; view < views.length; view++) views[view].add(sample);
    }
  }

  protected evaluate(ship: i32): void {
    const views = this.views;
    this.path.moveTo(ship);
    this.smooth.evaluate(this.path);
    for (let view = 0; view < views.length; view++) views[view].look();
    this.ducting.findHorizons();
    this.diffract();
    this.lossDb[ship] = f32(this.blendDb(ship));
  }

  /** §4.2, §4.3 and eq. 59. */
  private diffract(): void {
    const path = this.path;
    const freeDb = FREE_SPACE_DB.at(slantSquaredKm2(path.pathKm, path.shipM - path.stationM));
    const medianDiffractionDb = this.median.lossDb(this.smooth);
    const medianDb = freeDb + medianDiffractionDb; // Eq. 42.
    if (timePercent >= 50) {
      // At 50 % there is no focusing, and Fi is 0.
      this.lineOfSightDb = freeDb;
      this.diffractedDb = this.clearFloorDb = medianDb;
      return;
    }
    this.climate.advance();
    const logAnomalyPercent = this.climate.logAnomalyPercent;
    const weight = anomalyWeight(logAnomalyPercent);
    const diffractionDb = mixDb(medianDiffractionDb, this.anomalous.lossDb(this.smooth), weight); // Eq. 41.
    const focusingDb = FOCUSING_DB_PER_DECADE.at(this.ducting.horizonsKm);
    this.lineOfSightDb = freeDb + focusingDb * (logTimePercent - LOG_50); // Eq. 10.
    this.diffractedDb = this.lineOfSightDb + diffractionDb; // Eq. 43.

    const anomalousSightDb = freeDb + focusingDb * (logAnomalyPercent - LOG_50); // Eq. 11.
    const overLandDb = (1 - path.seaFraction) * diffractionDb;
    this.clearFloorDb =
      logTimePercent < logAnomalyPercent
        ? this.lineOfSightDb + overLandDb
        : mixDb(medianDb, anomalousSightDb + overLandDb, weight);
  }

  /** Eq. 60 to 69. */
  private blendDb(ship: i32): f64 {
    const ducting = this.ducting;
    const lineOfSightDb = this.lineOfSightDb;
    let ductedDb = this.diffractedDb;
    // The horizons enter only focusing and ducting.
    this.regime[ship] = timePercent < 50 ? ducting.horizonRegime() : 0;
    // Lminbap is more than both Lba and Lb0p, and counts only where it is less than Lbd.
    if (lineOfSightDb < ductedDb && ducting.mayBeBelow(ductedDb)) {
      this.climate.advance();
      const floorDb = ductingFloorDb(ducting.lossDb(this.climate), lineOfSightDb);
      if (floorDb < ductedDb) this.regime[ship] = 4 * ducting.horizonRegime() + (ducting.isCoupled ? 3 : 2);
      ductedDb = withDuctingDb(ductedDb, floorDb, this.shortWeight[ship]);
    }
    const withClearDb = mixDb(ductedDb, this.clearFloorDb, CLEAR_WEIGHT.at(ducting.angleMrad)); // Eq. 62.
    const scatterDb = this.levelScatterDb[ship] + SCATTER_DB_PER_MRAD * ducting.angleMrad;
    const withScatterDb = min(withClearDb, scatterDb) - SCATTER_GAIN_DB.at(abs(withClearDb - scatterDb)); // Eq. 63.
    return max(lineOfSightDb, withScatterDb + this.locationShiftDb[this.surface[ship]]); // Eq. 69.
  }
}
