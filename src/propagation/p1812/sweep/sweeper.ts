import { isWater } from '../../../core/surface.ts';
import { clutterBySurface } from '../../clutter.ts';
import type { Link } from '../../link.ts';
import { OctaveTable } from '../../octave-table.ts';
import type { Ray, RayShape, RaySweeper } from '../../profile.ts';
import { ANOMALOUS_RADIUS_KM, medianRadiusKm } from '../atmosphere.ts';
import { clearWeight, ductingFloorDb, mixDb, scatterGainDb, shortWeight, withDuctingDb } from '../blend.ts';
import { anomalyWeight } from '../diffraction.ts';
import type { Radio } from '../input.ts';
import { focusingDbPerDecade, freeSpaceDb, slantSquaredKm2 } from '../line-of-sight.ts';
import { landSigmaDb, locationShiftDb } from '../location.ts';
import { p1812Path } from '../path.ts';
import { SCATTER_DB_PER_MRAD, troposcatterDb } from '../troposcatter.ts';
import { radioOf } from '../validity.ts';
import { SweptClimate } from './climate.ts';
import { SweptDiffraction } from './diffraction.ts';
import { SweptDucting } from './ducting.ts';
import { GroundView } from './ground-view.ts';
import { RayGround } from './ray-ground.ts';
import { SweptSmoothSurface } from './smooth-surface.ts';
import { SweptPath } from './swept-path.ts';

const CLEAR_WEIGHT = new OctaveTable(clearWeight);
const FOCUSING_DB_PER_DECADE = new OctaveTable(focusingDbPerDecade);
const SCATTER_GAIN_DB = new OctaveTable(scatterGainDb);

/** `p1812Path` for every wanted sample of a ray, in one walk. */
export class P1812Sweeper implements RaySweeper {
  private readonly link: Link;
  private readonly radio: Radio;
  private readonly stepM: number;
  private readonly path = new SweptPath();
  private readonly ground: RayGround;
  private readonly surface: SweptSmoothSurface;
  private readonly median: SweptDiffraction;
  /** Needed only for less than half the time. */
  private readonly anomalous: SweptDiffraction | undefined;
  private readonly views: GroundView[];
  private readonly climate: SweptClimate;
  private readonly ducting: SweptDucting;
  /** By the square of the slant distance. */
  private readonly freeSpaceDb: OctaveTable;
  /** By sample: Lbs at no angular distance, and Fk. */
  private readonly levelScatterDb: Float64Array;
  private readonly shortWeight: Float64Array;
  /** By surface code, what the location percentage adds. */
  private readonly locationShiftDb: Float64Array;
  /** log (p / 50). */
  private readonly timeDecades: number;
  // Lb0p, Lbd and Lminb0p of the present path.
  private lineOfSightDb = Number.NaN;
  private diffractedDb = Number.NaN;
  private clearFloorDb = Number.NaN;

  constructor(link: Link, shape: RayShape) {
    const { path } = this;
    const { stepM, maxSample } = shape;
    const radio = radioOf(link);
    const { frequencyGhz, timePercent } = radio;
    const clutterM = clutterBySurface(link);
    const noClutterM = clutterM.map(() => 0);
    const earth = { ...radio, radiusKm: medianRadiusKm(radio.deltaN), clutterM };
    this.link = link;
    this.radio = radio;
    this.stepM = stepM;
    this.ground = new RayGround(shape);
    this.surface = new SweptSmoothSurface(path, maxSample);
    this.median = new SweptDiffraction(path, earth, shape);
    this.anomalous =
      timePercent < 50 ? new SweptDiffraction(path, { ...earth, radiusKm: ANOMALOUS_RADIUS_KM }, shape) : undefined;
    const bare = clutterM.every((heightM) => heightM === 0)
      ? this.median.view
      : new GroundView(path, this.median.view.sea, noClutterM, maxSample);
    this.views = [...new Set([bare, this.median.view, (this.anomalous ?? this.median).view])];
    this.climate = new SweptClimate(stepM / 1000);
    this.ducting = new SweptDucting(path, bare, earth, shape);

    const pathKm = new Float64Array(maxSample + 1).map((_, sample) => (sample * stepM) / 1000);
    this.freeSpaceDb = new OctaveTable((slantKm2) => freeSpaceDb(frequencyGhz, Math.sqrt(slantKm2)));
    this.levelScatterDb = pathKm.map((km) => troposcatterDb(radio, km, 0));
    this.shortWeight = pathKm.map(shortWeight);
    this.locationShiftDb = clutterM.map((heightM, surface) =>
      isWater(surface)
        ? 0
        : locationShiftDb(radio.locationPercent, landSigmaDb(frequencyGhz, radio.shipHeightM, heightM)),
    );
    this.timeDecades = Math.log10(timePercent / 50);
  }

  sweep(ray: Ray, lossDb: Float32Array): void {
    const { lastSample, wanted } = ray;
    const { path, ground, surface, views, stepM } = this;
    const { heightM } = ground;
    ground.read(ray);
    path.stationM = heightM[0] + this.radio.stationHeightM;
    surface.reset();
    for (const view of views) view.reset();
    this.climate.reset();
    this.ducting.reset(ray);

    // A path of one step has no sample between its ends, and the path form knows what to do about that.
    if (lastSample >= 1 && wanted[1] !== 0) {
      const profile = {
        distanceM: Float64Array.of(0, stepM),
        heightM: heightM.subarray(0, 2),
        surface: ray.surface.subarray(0, 2),
      };
      lossDb[1] = p1812Path(profile, this.link, ray.heading).totalDb;
    }
    for (let ship = 2, reached = 0; ship <= lastSample; ship++) {
      if (wanted[ship] === 0) continue;
      path.ship = ship;
      path.pathKm = (ship * stepM) / 1000;
      path.shipM = heightM[ship] + this.radio.shipHeightM;
      path.seaFraction = ground.seaSteps[ship] / ship;
      surface.extend(heightM, reached);
      surface.evaluate(heightM);
      for (let index = 0; index < views.length; index++) {
        views[index].extend(ground, Math.max(reached, 1));
        views[index].look();
      }
      reached = ship;
      this.ducting.findHorizons();
      this.diffract(ray);
      this.blend(ray, lossDb);
    }
  }

  /** §4.2, §4.3 and eq. 59. */
  private diffract(ray: Ray): void {
    const { path, median, anomalous, climate } = this;
    median.evaluate();
    const freeDb = this.freeSpaceDb.at(slantSquaredKm2(path.pathKm, path.shipM - path.stationM));
    const medianDb = freeDb + median.lossDb; // Eq. 42.
    if (anomalous === undefined) {
      // At 50 % there is no focusing, and Fi is 0.
      this.lineOfSightDb = freeDb;
      this.diffractedDb = this.clearFloorDb = medianDb;
      return;
    }
    anomalous.evaluate();
    climate.advance(this.ground, path.ship, ray.heading);
    const { timePercent } = this.radio;
    const anomalyPercent = Math.exp(Math.LN10 * climate.logAnomalyPercent);
    const weight = anomalyWeight(timePercent, anomalyPercent);
    const diffractionDb = mixDb(median.lossDb, anomalous.lossDb, weight); // Eq. 41.
    const focusingDb = FOCUSING_DB_PER_DECADE.at(this.ducting.horizonsKm);
    this.lineOfSightDb = freeDb + focusingDb * this.timeDecades; // Eq. 10.
    this.diffractedDb = this.lineOfSightDb + diffractionDb; // Eq. 43.

    const anomalousSightDb = freeDb + focusingDb * (climate.logAnomalyPercent - Math.log10(50)); // Eq. 11.
    const overLandDb = (1 - path.seaFraction) * diffractionDb;
    this.clearFloorDb =
      timePercent < anomalyPercent
        ? this.lineOfSightDb + overLandDb
        : mixDb(medianDb, anomalousSightDb + overLandDb, weight);
  }

  /** Eq. 60 to 69. */
  private blend(ray: Ray, lossDb: Float32Array): void {
    const { ducting, diffractedDb, lineOfSightDb } = this;
    const { ship } = this.path;
    let ductedDb = diffractedDb;
    // Lminbap is more than both Lba and Lb0p, and counts only where it is less than Lbd.
    if (Math.max(ducting.leastDb, lineOfSightDb) < diffractedDb) {
      this.climate.advance(this.ground, ship, ray.heading);
      const floorDb = ductingFloorDb(ducting.lossDb(this.ground.heightM, this.climate), lineOfSightDb);
      ductedDb = withDuctingDb(diffractedDb, floorDb, this.shortWeight[ship]);
    }
    const withClearDb = mixDb(ductedDb, this.clearFloorDb, CLEAR_WEIGHT.at(ducting.angleMrad)); // Eq. 62.
    const scatterDb = this.levelScatterDb[ship] + SCATTER_DB_PER_MRAD * ducting.angleMrad;
    const withScatterDb = Math.min(withClearDb, scatterDb) - SCATTER_GAIN_DB.at(Math.abs(withClearDb - scatterDb)); // Eq. 63.
    lossDb[ship] = Math.max(lineOfSightDb, withScatterDb + this.locationShiftDb[ray.surface[ship]]); // Eq. 69.
  }
}
