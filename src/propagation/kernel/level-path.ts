// Equation numbers are those of Recommendation ITU-R P.1812-8.
import { edgeScore } from '../knife-edge/edge';
import {
  distanceTermDb,
  heightGainDb,
  landLeastGainDb,
  landPerKm,
  landPerM,
  roundedWavelengthM,
  seaLeastGainDb,
  seaPerKm,
  seaPerM,
  stepKm,
  trisectedCosine,
} from './common';
import { Formula, OctaveTable } from './octave-table';

const TRISECTED = new OctaveTable(trisectedCosine);
/** The function has a vertical tangent at 1, which no table can follow. */
const TRISECTED_UP_TO: f64 = 0.9;
const DISTANCE_TERM_DB = new OctaveTable(distanceTermDb);
const HEIGHT_GAIN_DB = new OctaveTable(heightGainDb);

/** Eq. 29 to 36 over one kind of surface, from tables: within the horizon the radius differs for every path. */
class FirstTerm {
  private perKm: OctaveTable;
  private perM: OctaveTable;
  private leastGainDb: OctaveTable;

  constructor(perKm: Formula, perM: Formula, leastGainDb: Formula) {
    this.perKm = new OctaveTable(perKm);
    this.perM = new OctaveTable(perM);
    this.leastGainDb = new OctaveTable(leastGainDb);
  }

  lossDb(path: LevelPath, radiusKm: f64): f64 {
    const perM = this.perM.at(radiusKm);
    const leastGainDb = this.leastGainDb.at(radiusKm);
    return (
      -DISTANCE_TERM_DB.at(this.perKm.at(radiusKm) * f64(path.ship) * stepKm) -
      max(HEIGHT_GAIN_DB.at(perM * path.stationM), leastGainDb) -
      max(HEIGHT_GAIN_DB.at(perM * path.shipM), leastGainDb)
    );
  }
}

const OVER_SEA = new FirstTerm(seaPerKm, seaPerM, seaLeastGainDb);
const OVER_LAND = new FirstTerm(landPerKm, landPerM, landLeastGainDb);

/**
 * Two antennas over level ground: the sea, or the smooth surface of §4.3.4. The samples that matter are found from
 * formulas, with no walk. Distances count samples, and heights are in metres.
 */
export class LevelPath {
  ship: i32 = 0;
  stationM: f64 = 0;
  shipM: f64 = 0;
  /** Set by `findLargestNu`: its sample and its `edgeScore`. */
  sample: i32 = 0;
  score: f64 = 0;
  /** Set by `sphericalLossDb`. */
  isBeyondHorizon: bool = false;
  /** The ground at x lies this × x² below the level of its start. */
  bendM: f64;
  private radiusKm: f64;
  /** Where the ray is nearest to the ground; NaN until that is needed. */
  private closestX: f64 = 0;

  constructor(radiusKm: f64) {
    this.radiusKm = radiusKm;
    this.bendM = (500 * stepKm * stepKm) / radiusKm;
  }

  set(ship: i32, stationM: f64, shipM: f64): void {
    this.ship = ship;
    this.stationM = stationM;
    this.shipM = shipM;
    this.closestX = f64.NaN;
  }

  /** How far off an antenna sees the ground. Sample x + 1 is seen above sample x while x (x + 1) < height / bend. */
  horizonOf(antennaM: f64): f64 {
    return floor(0.5 + sqrt(0.25 + antennaM / this.bendM));
  }

  /** How much more steeply than the direct line the horizon ray of the antenna at `fromM` climbs: eq. 13, 14 and 17. */
  climb(fromM: f64, toM: f64): f64 {
    const ship = f64(this.ship);
    const horizon = min(this.horizonOf(fromM), ship - 1);
    return this.bendM * (ship - horizon) - fromM / horizon - (toM - fromM) / ship;
  }

  /** Eq. 24. */
  private closest(): f64 {
    if (!isNaN(this.closestX)) return this.closestX;
    const ship = f64(this.ship);
    const perSumM = 1 / (this.stationM + this.shipM);
    const c = (this.stationM - this.shipM) * perSumM; // Eq. 24d.
    const m = 0.5 * this.bendM * ship * ship * perSumM; // Eq. 24e.
    const root = sqrt((m + 1) / (3 * m));
    const cosine = abs((1.5 * c) / (root * (m + 1)));
    const b = 2 * root * (cosine < TRISECTED_UP_TO ? TRISECTED.at(cosine) : trisectedCosine(cosine)); // Eq. 24c.
    this.closestX = 0.5 * ship * (1 + copysign(b, c)); // Eq. 24a.
    return this.closestX;
  }

  /** On a clear path ν has one peak, at the point of eq. 24, so the largest is at a sample beside that. */
  findLargestNu(): void {
    const ship = f64(this.ship);
    const before = max(1, min(i32(this.closest()), this.ship - 1));
    const after = min(before + 1, this.ship - 1);
    const lineSlope = (this.shipM - this.stationM) / ship - this.bendM * ship;
    const beforeScore = edgeScore(before, -this.stationM - this.bendM * before * before, lineSlope, ship);
    const afterScore = edgeScore(after, -this.stationM - this.bendM * after * after, lineSlope, ship);
    this.sample = afterScore > beforeScore ? after : before;
    this.score = max(beforeScore, afterScore);
  }

  /** Eq. 23 over eq. 25: how far the ray clears the ground, as a share of the clearance that costs nothing. */
  private clearanceShare(): f64 {
    const ship = f64(this.ship);
    const near = this.closest();
    const far = ship - near;
    const weighedM = (this.stationM - this.bendM * near * near) * far + (this.shipM - this.bendM * far * far) * near;
    return weighedM / (17.456 * sqrt(near * far * ship * stepKm * roundedWavelengthM));
  }

  /** §4.3.2, with no floor at 0 dB. */
  sphericalLossDb(seaFraction: f64): f64 {
    const reach = (f64(this.ship) * stepKm) / (sqrt(this.stationM) + sqrt(this.shipM));
    const grazingKm = 500 * reach * reach; // Eq. 26.
    this.isBeyondHorizon = grazingKm >= this.radiusKm;
    const cleared = this.isBeyondHorizon ? 0 : this.clearanceShare();
    if (cleared > 1) return 0;
    const radiusKm = this.isBeyondHorizon ? this.radiusKm : grazingKm;
    const overSeaDb = seaFraction > 0 ? seaFraction * OVER_SEA.lossDb(this, radiusKm) : 0;
    const overLandDb = seaFraction < 1 ? (1 - seaFraction) * OVER_LAND.lossDb(this, radiusKm) : 0;
    return (1 - cleared) * (overSeaDb + overLandDb); // Eq. 27 and 28.
  }
}
