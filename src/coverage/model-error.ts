// What follows from how far the models miss measurements. docs/reference/accuracy.md has the figures.

import type { Warning } from '../core/warnings.ts';
import type { Course } from '../geo/geodesic.ts';
import { columnLongitude, partsOf, rowLatitude } from '../geo/grid.ts';
import { coursesAlongParallel } from '../geo/local-course.ts';
import type { Settings } from '../plan/settings.ts';
import type { Station } from '../plan/station.ts';
import { calibratedSpreadDb } from '../propagation/calibration.ts';
import { modelOf } from '../propagation/models.ts';
import type { Thresholds } from '../propagation/zone.ts';
import type { PathLosses } from './path.ts';
import type { Coverage } from './raster.ts';

/** For a model that has not been compared with measurements. */
const USUAL_SPREAD_DB = 10;

/** They depend on the thresholds, which change without a new sweep, so a `Coverage` does not hold them. */
export function mapErrorWarnings({ stations, settings }: Pick<Coverage, 'stations' | 'settings'>): Warning[] {
  if (stations.every(({ calibration }) => calibration)) return [];
  const use = { upperThresholdDb: settings.thresholds[1], distanceM: 1000 * settings.radiusKm };
  return modelOf(settings).errorWarnings?.(use) ?? [];
}

export function pathErrorWarnings(
  { profile, link, loss, calibrationDb }: PathLosses,
  thresholds: Thresholds,
): Warning[] {
  if (calibrationDb !== undefined) return [];
  const use = { upperThresholdDb: thresholds[1], distanceM: profile.distanceM[profile.distanceM.length - 1] };
  return modelOf(link).errorWarnings?.(use, loss) ?? [];
}

/** The standard normal distribution, to 0.0003, by Abramowitz and Stegun's 26.2.18. */
function normalBelow(z: number): number {
  const x = Math.abs(z);
  const base = 1 + x * (0.196854 + x * (0.115194 + x * (0.000344 + x * 0.019527)));
  const tail = 0.5 / (base * base * base * base);
  return z < 0 ? tail : 1 - tail;
}

export function modelSpreadDb(settings: Pick<Settings, 'model'>): number {
  return modelOf(settings).spreadDb ?? USUAL_SPREAD_DB;
}

/** The standard deviation of a ship's true loss about the map's. */
export function spreadDbAt({ calibration }: Station, settings: Settings, course: Course): number {
  return calibration ? calibratedSpreadDb(calibration, course) : modelSpreadDb(settings);
}

/** The chance, in percent, that a ship's true loss is within the upper threshold. */
export function chancePercent(lossDb: number, [, upperDb]: Thresholds, spreadDb: number): number {
  return 100 * normalBelow((upperDb - lossDb) / spreadDb);
}

/** For each cell, by the station that serves it. The others are left out, since their errors are not independent. */
export function chanceMap({ grid, lossDb, serving, stations, settings }: Coverage): Float32Array {
  const spreadDb = modelSpreadDb(settings);
  const percents = lossDb.map((cellDb) => chancePercent(cellDb, settings.thresholds, spreadDb));
  for (const [index, { calibration }] of stations.entries()) {
    if (!calibration) continue;
    for (const part of partsOf(grid)) {
      for (let row = 0, cell = part.firstCell; row < part.height; row++) {
        const courseTo = coursesAlongParallel(calibration.installation, rowLatitude(part, row));
        for (let column = 0; column < part.width; column++, cell++) {
          if (serving[cell] !== index || Number.isNaN(lossDb[cell])) continue;
          const ownDb = calibratedSpreadDb(calibration, courseTo(columnLongitude(part, column)));
          percents[cell] = chancePercent(lossDb[cell], settings.thresholds, ownDb);
        }
      }
    }
  }
  return percents;
}
