import type { LevelPath } from './level-path.ts';
import type { RayGround } from './ray-ground.ts';
import type { SweptPath } from './swept-path.ts';
import { UpperHull } from './upper-hull.ts';
import { VisibleLand } from './visible-land.ts';

/**
 * The ground of a ray on an Earth of one radius, bare or under its clutter. Once curvature is taken off, its heights
 * no longer depend on where the ship is. Slopes are in metres a sample.
 */
export class GroundView {
  // Set by `look`.
  blocked = false;
  /** Of the direct line. */
  lineSlope: number = Number.NaN;
  /** On a blocked path: the ship's horizon, and how much more steeply than the direct line each horizon ray climbs. */
  shipVertex = 0;
  stationClimb: number = Number.NaN;
  shipClimb: number = Number.NaN;

  readonly hull: UpperHull;
  /** After `findClosest`, it holds the sample of largest ν, of land and sea alike. */
  readonly closest: VisibleLand;
  readonly sea: LevelPath;
  private readonly path: SweptPath;
  /** By surface code. */
  private readonly clutterM: Float64Array;

  constructor(path: SweptPath, sea: LevelPath, clutterM: Float64Array, maxSample: number) {
    this.path = path;
    this.sea = sea;
    this.clutterM = clutterM;
    this.hull = new UpperHull(maxSample);
    this.closest = new VisibleLand(maxSample);
  }

  reset(): void {
    this.hull.reset();
    this.closest.reset();
  }

  /** Adds the samples from `first` up to the ship's, which is left out. */
  extend({ heightM, surface }: RayGround, first: number): void {
    const { hull, clutterM } = this;
    const { ship, stationM } = this.path;
    const { bendM } = this.sea;
    for (let sample = first; sample < ship; sample++) {
      const topM = heightM[sample] + clutterM[surface[sample]];
      hull.add(sample, topM - stationM - bendM * sample * sample);
      if (hull.top === 1 && topM > 0) this.closest.add(sample, hull.y[1]);
    }
  }

  /** Eq. 13, 14 and 17. */
  look(): void {
    const { hull } = this;
    const { ship, stationM, shipM } = this.path;
    const shipY = shipM - stationM - this.sea.bendM * ship * ship;
    this.lineSlope = shipY / ship;
    this.stationClimb = hull.slope[1] - this.lineSlope;
    this.blocked = this.stationClimb > 0;
    if (!this.blocked) return;
    const vertex = hull.horizonOf(ship, shipY);
    this.shipVertex = vertex;
    this.shipClimb = (hull.y[vertex] - shipY) / (ship - hull.x[vertex]) + this.lineSlope;
  }

  /**
   * Eq. 15 and 78a, on a clear path. No sample is below the ray's lowest level, so a sea may be taken to lie there
   * under them all. With a `floorScore`, smaller scores are not told apart and the sample is not sure.
   */
  findClosest(floorScore: number = Number.NEGATIVE_INFINITY): void {
    const { sea, closest, path } = this;
    sea.ship = path.ship;
    sea.stationM = path.stationM;
    sea.shipM = path.shipM;
    sea.findClosest();
    closest.sample = sea.sample;
    closest.score = Math.max(sea.score, floorScore);
    closest.search(path.ship, this.lineSlope);
  }
}
