import { RADIANS_PER_DEGREE } from '../../../geo/position.ts';
import { EARTH_RADIUS_M } from '../../link.ts';
import { OctaveTable } from '../../octave-table.ts';
import type { Ray, RayShape } from '../../profile.ts';
import { logAnomalyPercent } from '../atmosphere.ts';
import type { DuctEnd, DuctPath } from '../ducting.ts';
import { angularDistanceMrad } from '../horizons.ts';
import type { Radio } from '../input.ts';
import type { SweptClimate } from './climate.ts';
import { DuctingTerms, leastCouplingDb } from './ducting-terms.ts';
import type { GroundView } from './ground-view.ts';
import { RoughnessSearch } from './roughness.ts';
import type { SweptPath } from './swept-path.ts';

const DECIBELS = new OctaveTable((ratio) => 20 * Math.log10(ratio));

function blankEnd(): DuctEnd {
  return {
    horizonKm: Number.NaN,
    elevationMrad: Number.NaN,
    coastKm: Number.NaN,
    aboveSeaM: Number.NaN,
    aboveSurfaceM: Number.NaN,
  };
}

/** The horizons over the bare ground along a ray, and the ducting loss, which is costly but seldom matters. */
export class SweptDucting {
  // Set by `findHorizons`.
  /** θ. */
  angleMrad: number = Number.NaN;
  /** dlt + dlr. */
  horizonsKm: number = Number.NaN;
  /** Lba is no less than this. */
  leastDb: number = Number.NaN;

  private readonly duct: DuctPath = {
    station: blankEnd(),
    ship: blankEnd(),
    pathKm: Number.NaN,
    seaFraction: Number.NaN,
    inlandFactor: Number.NaN,
    logAnomalyPercent: Number.NaN,
    roughnessM: Number.NaN,
  };
  private readonly path: SweptPath;
  private readonly bare: GroundView;
  private readonly roughness: RoughnessSearch;
  private readonly formulas: DuctingTerms;
  private readonly radiusKm: number = Number.NaN;
  private readonly stepKm: number = Number.NaN;
  /** By sample, the least that A(p) can be on any ray from the station's latitude. */
  private readonly leastTimeDb: Float64Array;
  private latitudeDeg = Number.NaN;
  private stationSlope = Number.NaN;

  constructor(path: SweptPath, bare: GroundView, radio: Radio & { radiusKm: number }, shape: RayShape) {
    this.path = path;
    this.bare = bare;
    this.roughness = new RoughnessSearch(bare.hull);
    this.formulas = new DuctingTerms(radio.frequencyGhz, radio.radiusKm, radio.timePercent);
    this.radiusKm = radio.radiusKm;
    this.stepKm = shape.stepM / 1000;
    this.leastTimeDb = new Float64Array(shape.maxSample + 1);
  }

  reset({ heading }: Ray): void {
    this.roughness.reset();
    if (heading.from.lat === this.latitudeDeg) return;
    this.latitudeDeg = heading.from.lat;
    // A(p) falls as β grows, and β is at most the β0 of an all-sea path that heads for the equator.
    this.leastTimeDb.forEach((_, sample) => {
      const pathKm = sample * this.stepKm;
      const lowestDeg = Math.abs(this.latitudeDeg) - (500 * pathKm) / EARTH_RADIUS_M / RADIANS_PER_DEGREE;
      this.leastTimeDb[sample] = this.formulas.timeDb(pathKm, logAnomalyPercent(0, Math.max(0, lowestDeg)));
    });
  }

  /** Eq. 73 to 82, from slopes that have the curvature in them. On a clear path the two distances wait for `lossDb`. */
  findHorizons(): void {
    const { bare, path, duct, formulas, stepKm } = this;
    const { station, ship } = duct;
    const stepM = 1000 * stepKm;
    const stationSlope = bare.blocked ? bare.hull.slope[1] : bare.lineSlope;
    if (stationSlope !== this.stationSlope) station.elevationMrad = 1000 * Math.atan(stationSlope / stepM);
    this.stationSlope = stationSlope;
    const shipSlope = (bare.blocked ? bare.shipClimb : 0) - bare.lineSlope;
    ship.elevationMrad = 1000 * Math.atan(shipSlope / stepM - path.pathKm / this.radiusKm);
    this.angleMrad = angularDistanceMrad(path.pathKm, this.radiusKm, station.elevationMrad + ship.elevationMrad);

    duct.pathKm = path.pathKm;
    this.leastDb = leastCouplingDb(path.seaFraction) + this.leastTimeDb[path.ship];
    if (bare.blocked) {
      station.horizonKm = bare.hull.x[1] * stepKm;
      ship.horizonKm = (path.ship - bare.hull.x[bare.shipVertex]) * stepKm;
      this.horizonsKm = station.horizonKm + ship.horizonKm;
      this.leastDb += formulas.linearDb(duct) + DECIBELS.at(formulas.spread(duct));
    } else {
      this.horizonsKm = path.pathKm;
      this.leastDb += formulas.leastLinearDb(duct) + DECIBELS.at(path.pathKm);
    }
  }

  /** Lba. `climate` must have advanced to the ship. */
  lossDb(heightM: Float64Array, climate: SweptClimate): number {
    const { bare, path, duct } = this;
    const { station, ship } = duct;
    // Eq. 90 and 91.
    const stationSurfaceM = Math.min(path.stationFitM, heightM[0]);
    const shipSurfaceM = Math.min(path.shipFitM, heightM[path.ship]);
    const slope = (shipSurfaceM - stationSurfaceM) / path.ship;
    if (!bare.blocked) {
      bare.findClosest();
      station.horizonKm = bare.closest.sample * this.stepKm;
      ship.horizonKm = (path.ship - bare.closest.sample) * this.stepKm;
    }
    const highest = bare.blocked ? this.roughness.highest(heightM, bare.shipVertex, slope) : bare.closest.sample;
    duct.roughnessM = heightM[highest] - (stationSurfaceM + slope * highest); // Eq. 93.
    duct.seaFraction = path.seaFraction;
    duct.inlandFactor = climate.inlandFactor;
    duct.logAnomalyPercent = climate.logAnomalyPercent;
    station.coastKm = climate.stationCoastKm;
    station.aboveSeaM = path.stationM - heightM[Math.max(0, climate.firstSea)];
    station.aboveSurfaceM = path.stationM - stationSurfaceM;
    ship.coastKm = climate.shipCoastKm;
    ship.aboveSeaM = path.shipM - heightM[Math.max(0, climate.lastSea)];
    ship.aboveSurfaceM = path.shipM - shipSurfaceM;
    return this.formulas.lossDb(duct);
  }
}
