import { findSites } from '../../src/analysis/sites/search.ts';
import { computeCoverage, rasterOnMap } from '../../src/coverage/coverage.ts';
import { SURFACE } from '../../src/coverage/raster.ts';
import { courseBetween, metresPerDegree } from '../../src/geo/geodesic.ts';
import { cellAreaKm2, cellAt, cellCentre } from '../../src/geo/grid.ts';
import { wrapLongitude } from '../../src/geo/position.ts';
import { emptyPlan } from '../../src/plan/plan.ts';
import { resolveSettings } from '../../src/plan/settings.ts';
import { resolveSiteOptions } from '../../src/plan/site-options.ts';
import { engineOn } from '../support/engine.ts';

/** The position so many metres east and north of another, as simulated terrain reckons it. */
export function offset(centre, eastM, northM) {
  const perDegree = metresPerDegree(centre.lat);
  return { lat: centre.lat + northM / perDegree.northM, lon: wrapLongitude(centre.lon + eastM / perDegree.eastM) };
}

export const cone = (x, y, radiusM, topM) => (eastM, northM) =>
  Math.max(0, topM * (1 - Math.hypot(eastM - x, northM - y) / radiusM));

export const requestOf = (options = {}, more = {}) => ({
  ...emptyPlan(),
  siteOptions: resolveSiteOptions(options),
  ...more,
});

/** A map, and a search on it. */
export async function sceneOn(terrain, pool, stations, settings) {
  const engine = await engineOn(terrain, pool);
  const map = await computeCoverage(engine, stations, resolveSettings(settings));
  const search = async (options, { targetAreas, ...more } = {}, task = undefined) => {
    const studied = targetAreas ? await computeCoverage(engine, stations, map.settings, {}, targetAreas) : map;
    return findSites(engine, studied, requestOf(options, more), task);
  };
  return { engine, map, search };
}

/** The water over `limitDb` within a radius of the first station, cell by cell. */
export function unservedWater({ grid, lossDb, surface, stations, settings }, limitDb = 120) {
  return [...lossDb.keys()]
    .filter((cell) => surface[cell] === SURFACE.water && lossDb[cell] > limitDb)
    .map((cell) => ({ ...cellCentre(grid, cell), km2: cellAreaKm2(grid, Math.floor(cell / grid.width)) }))
    .filter((place) => courseBetween(stations[0], place).distanceM <= settings.radiusKm * 1000);
}

export const totalKm2 = (places) => places.reduce((sum, { km2 }) => sum + km2, 0);

/** How much of `water` a 15 m mast serves, by the sweep that the map would make. */
export async function servedKm2({ engine, map }, water, position) {
  const mast = { ...position, name: '', heightM: 15, role: 'repeater' };
  const { grid, lossDb } = await rasterOnMap(engine, map, mast);
  return totalKm2(water.filter((place) => lossDb[cellAt(grid, place)] <= 120));
}
