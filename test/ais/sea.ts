import { logLines, START_MS } from '../../scripts/simulate/traffic.ts';
import { compareLog } from '../../src/ais/compare/compare.ts';
import { SURFACE } from '../../src/coverage/raster.ts';
import { destination, metresPerDegree } from '../../src/geo/geodesic.ts';
import { cellCentre, gridCovering } from '../../src/geo/grid.ts';
import { disc, regionBounds } from '../../src/geo/region.ts';
import { DEFAULT_SETTINGS } from '../../src/plan/settings.ts';
import { readLines } from './logs.ts';

const CENTRE = { lat: 34, lon: 132 };

/** A made-up prediction: `lossDb(eastM, northM)` from the station, with null for land. */
export function madeUpSea(lossAt = () => 100.5, centre = CENTRE) {
  const grid = gridCovering(regionBounds(disc(centre, 12_000)), 100, centre.lat);
  const { eastM, northM } = metresPerDegree(centre.lat);
  const losses = Array.from({ length: grid.width * grid.height }, (_, cell) => {
    const { lat, lon } = cellCentre(grid, cell);
    return lossAt((lon - centre.lon) * eastM, (lat - centre.lat) * northM);
  });
  return {
    grid,
    lossDb: Float32Array.from(losses, (lossDb) => lossDb ?? 140),
    surface: Uint8Array.from(losses, (lossDb) => (lossDb === null ? SURFACE.land : SURFACE.water)),
    stations: [{ ...centre, name: 'Station', heightM: 15, role: 'station' }],
    settings: DEFAULT_SETTINGS,
    warnings: [],
    credits: [],
  };
}

/** `count` reports of a ship that sails east from `westM` west of the station, less the slots for which `lost` holds. */
export function sailing({
  count,
  everyS = 10,
  lost = () => false,
  startS = 0,
  westM = 5000,
  centre = CENTRE,
  ...more
}) {
  const ship = { mmsi: 199000001, classB: false, speedKn: 10, courseDeg: 90, status: 0, ...more };
  return Array.from({ length: count }, (_, slot) => {
    const distanceM = (slot * everyS * ship.speedKn * 1852) / 3600 - westM;
    const { lat, lon } = destination(centre, { bearingDeg: 90, distanceM });
    return { ...ship, lat, lon: lon > 180 ? lon - 360 : lon, timeMs: START_MS + (startS + slot * everyS) * 1000 };
  }).filter((_, slot) => !lost(slot));
}

export const from = (first, last) => (slot) => slot >= first && slot <= last;

export async function compared(heard, coverage = madeUpSea()) {
  return compareLog(await readLines(logLines(heard.toSorted((a, b) => a.timeMs - b.timeMs))), coverage);
}
