import { areaTerm, fitAtShipM, fitAtStationM, momentTerm } from '../smooth-surface.ts';
import type { SweptPath } from './swept-path.ts';
import { UpperHull } from './upper-hull.ts';

/** The smooth surfaces of §5.6 along a ray. Eq. 83 to 88 hold in any unit: here, samples. */
export class SweptSmoothSurface {
  private area = Number.NaN;
  private moment = Number.NaN;
  /** With no curvature, as eq. 87 has it. The lowest level is then never above the line, so it is left out. */
  private readonly land: UpperHull;
  private readonly path: SweptPath;

  constructor(path: SweptPath, maxSample: number) {
    this.path = path;
    this.land = new UpperHull(maxSample);
  }

  reset(): void {
    this.area = 0;
    this.moment = 0;
    this.land.reset();
  }

  /** Adds the steps from sample `from` to the ship's. */
  extend(heightM: Float64Array, from: number): void {
    const { ship, stationM } = this.path;
    let { area, moment } = this;
    for (let sample = from; sample < ship; sample++) {
      const nearM = heightM[sample];
      const farM = heightM[sample + 1];
      area += areaTerm(sample, sample + 1, nearM, farM);
      moment += momentTerm(sample, sample + 1, nearM, farM);
      if (nearM > 0 && sample > 0) this.land.add(sample, nearM - stationM);
    }
    this.area = area;
    this.moment = moment;
  }

  /** Fills in the path's fitted line and heights above the surface. */
  evaluate(heightM: Float64Array): void {
    const { path, land } = this;
    const { ship, stationM, shipM } = path;
    path.stationFitM = fitAtStationM(this.area, this.moment, ship);
    path.shipFitM = fitAtShipM(this.area, this.moment, ship);

    let stationSinkM = 0;
    let shipSinkM = 0;
    const lineSlope = (shipM - stationM) / ship;
    const stationAngle = land.slope[1] - lineSlope; // Eq. 87b.
    if (stationAngle > 0) {
      const highest = land.highestAbove(lineSlope);
      const obstacleM = land.y[highest] - lineSlope * land.x[highest]; // Eq. 87a.
      const horizon = land.horizonOf(ship, shipM - stationM);
      const shipAngle = (land.y[horizon] - lineSlope * land.x[horizon]) / (ship - land.x[horizon]); // Eq. 87c.
      // Eq. 88c to 88f. Rounding can leave a grazing path's second angle below 0.
      stationSinkM = (obstacleM * stationAngle) / (stationAngle + Math.max(0, shipAngle));
      shipSinkM = obstacleM - stationSinkM;
    }
    // Eq. 89 and 37.
    path.stationAboveSurfaceM = stationM - Math.min(path.stationFitM - stationSinkM, heightM[0]);
    path.shipAboveSurfaceM = shipM - Math.min(path.shipFitM - shipSinkM, heightM[ship]);
  }
}
