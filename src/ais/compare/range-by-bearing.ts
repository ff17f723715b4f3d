import { rounded } from '../../core/numbers.ts';
import { type LossRaster, SURFACE } from '../../coverage/raster.ts';
import { destination } from '../../geo/geodesic.ts';
import { cellAt } from '../../geo/grid.ts';
import { localCourse } from '../../geo/local-course.ts';
import type { Position } from '../../geo/position.ts';
import { positionBetween, type Report, roughDistanceM } from './tracks.ts';

export const RANGE_SECTOR_DEG = 5;
const SECTORS = 360 / RANGE_SECTOR_DEG;
const RAYS_A_SECTOR = 3;
const STEPS_A_RAY = 400;
/** A position with no other of that ship's this near may be a false one. */
const NEIGHBOUR_M = 3000;

/** How far the station hears in one sector. */
export interface BearingRange {
  /** The sector's middle. */
  readonly bearingDeg: number;
  /** The furthest ship, or 0. */
  readonly heardKm: number;
  /** The furthest water that is not in shadow, within the map's radius. */
  readonly predictedKm: number;
}

export function rangeSectorOf(bearingDeg: number): number {
  return Math.round(bearingDeg / RANGE_SECTOR_DEG) % SECTORS;
}

/** Needs no times and no levels. */
export class RangeByBearing {
  private readonly station: Position;
  private readonly heardM = new Float64Array(SECTORS);

  constructor(station: Position) {
    this.station = station;
  }

  /** One ship's. */
  add(reports: readonly Report[]): void {
    const isNear = (report: Report, other?: Report): boolean =>
      other !== undefined && roughDistanceM(report, other) < NEIGHBOUR_M;
    reports.forEach((report, index) => {
      const { bearingDeg, distanceM } = localCourse(this.station, report);
      const sector = rangeSectorOf(bearingDeg);
      if (distanceM <= this.heardM[sector]) return;
      if (isNear(report, reports[index - 1]) || isNear(report, reports[index + 1])) this.heardM[sector] = distanceM;
    });
  }

  result({ grid, lossDb, surface }: LossRaster, radiusM: number, shadowDb: number): BearingRange[] {
    const predictedM = (bearingDeg: number): number => {
      const rim = destination(this.station, { bearingDeg, distanceM: radiusM });
      for (let step = STEPS_A_RAY; step > 0; step--) {
        const cell = cellAt(grid, positionBetween(this.station, rim, step / STEPS_A_RAY));
        if (surface[cell] === SURFACE.water && lossDb[cell] <= shadowDb) return (radiusM * step) / STEPS_A_RAY;
      }
      return 0;
    };
    return Array.from(this.heardM, (heardM, sector) => {
      const rays = Array.from({ length: RAYS_A_SECTOR }, (_, ray) => sector - 0.5 + (ray + 0.5) / RAYS_A_SECTOR);
      const furthestM = Math.max(...rays.map((ray) => predictedM(ray * RANGE_SECTOR_DEG)));
      return {
        bearingDeg: sector * RANGE_SECTOR_DEG,
        heardKm: rounded(heardM / 1000, 1),
        predictedKm: rounded(furthestM / 1000, 1),
      };
    });
  }
}
