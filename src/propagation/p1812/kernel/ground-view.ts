import { samples } from '../../kernel/common';
import { LevelPath } from '../../kernel/level-path';
import { SweptPath } from './swept-path';
import { UpperHull } from './upper-hull';
import { VisibleLand } from './visible-land';

/**
 * The ground of a ray on an Earth of one radius, bare or under its clutter. Once curvature is taken off, its heights
 * no longer depend on where the ship is. No sample is below the ray's lowest level, so a sea may be taken to lie there
 * under them all, and only what stands above it is kept. Slopes are in metres a sample.
 */
export class GroundView {
  // Set by `look`.
  blocked: bool = false;
  /** Of the direct line. */
  lineSlope: f64 = 0;
  // On a blocked path: the samples of the two horizons, and how much more steeply than the direct line their rays climb.
  stationHorizon: f64 = 0;
  shipHorizon: f64 = 0;
  stationClimb: f64 = 0;
  shipClimb: f64 = 0;

  hull: UpperHull = new UpperHull(samples);
  /** After `findLargestNu`, it holds that sample, of land and sea alike. */
  closest: VisibleLand = new VisibleLand(samples);
  private sea: LevelPath;
  /** How far off the station would see that sea. */
  private seaHorizon: f64 = 0;
  private path: SweptPath;
  /** By surface class. */
  private clutterM: StaticArray<f64>;

  constructor(path: SweptPath, radiusKm: f64, clutterM: StaticArray<f64>) {
    this.path = path;
    this.sea = new LevelPath(radiusKm);
    this.clutterM = clutterM;
  }

  reset(): void {
    this.hull.reset();
    this.closest.reset();
    this.seaHorizon = this.sea.horizonOf(this.path.stationM);
  }

  /** Adds a sample that the ship has passed. */
  add(sample: i32): void {
    const topM = this.path.heightM[sample] + this.clutterM[this.path.surface[sample]];
    if (topM === 0) return;
    const x = f64(sample);
    this.hull.add(x, topM - this.path.stationM - this.sea.bendM * x * x);
    if (this.hull.top === 1) this.closest.add(x, this.hull.y[1]);
  }

  /** Eq. 13, 14 and 17. */
  look(): void {
    const hull = this.hull;
    const path = this.path;
    const ship = f64(path.ship);
    const bendM = this.sea.bendM;
    const shipY = path.shipM - path.stationM - bendM * ship * ship;
    this.lineSlope = shipY * path.perSample;
    this.stationClimb = hull.slope[1] - this.lineSlope;
    this.shipClimb = 0;
    this.blocked = this.stationClimb > 0;
    if (this.blocked) {
      const vertex = hull.horizonOf(ship, shipY);
      this.stationHorizon = hull.x[1];
      this.shipHorizon = hull.x[vertex];
      this.shipClimb = (hull.y[vertex] - shipY) / (ship - hull.x[vertex]) + this.lineSlope;
    }
    // Short of its horizon, the station sees every antenna over the sea.
    if (ship > this.seaHorizon) this.lookOverSea();
  }

  private lookOverSea(): void {
    const sea = this.sea;
    const path = this.path;
    const ship = f64(path.ship);
    const stationClimb = -path.stationM / this.seaHorizon - sea.bendM * this.seaHorizon - this.lineSlope;
    if (stationClimb <= 0) return;
    this.blocked = true;
    if (stationClimb > this.stationClimb) {
      this.stationClimb = stationClimb;
      this.stationHorizon = this.seaHorizon;
    }
    sea.set(path.ship, path.stationM, path.shipM);
    const shipClimb = sea.climb(path.shipM, path.stationM);
    if (shipClimb < this.shipClimb) return;
    this.shipClimb = shipClimb;
    this.shipHorizon = ship - min(sea.horizonOf(path.shipM), ship - 1);
  }

  /** Eq. 15 and 78a, on a clear path. Scores below `floorScore` are not told apart, and their sample is not sure. */
  findLargestNu(floorScore: f64): void {
    const sea = this.sea;
    sea.set(this.path.ship, this.path.stationM, this.path.shipM);
    sea.findLargestNu();
    this.closest.sample = sea.sample;
    this.closest.score = max(sea.score, floorScore);
    this.closest.search(this.path.ship, this.lineSlope);
  }
}
