import { samples } from '../../kernel/common';
import { SweptPath } from './swept-path';
import { UpperHull } from './upper-hull';

/** The smooth surface of §5.6.2 along a ray. */
export class SweptSmoothSurface {
  /** The antennas above it, eq. 37. */
  stationAboveM: f64 = 0;
  shipAboveM: f64 = 0;
  /** With no curvature, as eq. 87 has it. The lowest level is then never above the line, so it is left out. */
  land: UpperHull = new UpperHull(samples);

  evaluate(path: SweptPath): void {
    const land = this.land;
    const ship = f64(path.ship);
    const riseM = path.shipM - path.stationM;
    let stationSinkM: f64 = 0;
    let shipSinkM: f64 = 0;
    const lineSlope = riseM * path.perSample;
    const stationAngle = land.slope[1] - lineSlope; // Eq. 87b.
    if (stationAngle > 0) {
      const highest = land.highestAbove(lineSlope);
      const obstacleM = land.y[highest] - lineSlope * land.x[highest]; // Eq. 87a.
      const horizon = land.horizonOf(ship, riseM);
      const shipAngle = (land.y[horizon] - lineSlope * land.x[horizon]) / (ship - land.x[horizon]); // Eq. 87c.
      // Eq. 88c to 88f. Rounding can leave a grazing path's second angle below 0.
      stationSinkM = (obstacleM * stationAngle) / (stationAngle + max(0.0, shipAngle));
      shipSinkM = obstacleM - stationSinkM;
    }
    // Eq. 89 and 37.
    this.stationAboveM = path.stationM - min(path.stationFitM - stationSinkM, path.heightM[0]);
    this.shipAboveM = path.shipM - min(path.shipFitM - shipSinkM, path.heightM[path.ship]);
  }
}
