import { calibratedRaster } from '../../coverage/calibration.ts';
import { countServed } from '../../coverage/combine.ts';
import { isDoubtful } from '../../coverage/doubtful-link.ts';
import { evaluatePath, profileAlong } from '../../coverage/path.ts';
import {
  type Backhaul,
  bestBackhaul,
  byBothModels,
  type Mast,
  mastLink,
  UNKNOWN_LINK,
} from '../../coverage/repeater-links.ts';
import { sweep } from '../../coverage/sweep/sweep.ts';
import { courseBetween } from '../../geo/geodesic.ts';
import { linkOf } from '../../plan/settings.ts';
import type { Station } from '../../plan/station.ts';
import type { SearchContext } from './context.ts';
import type { SearchTerrain } from './search-terrain.ts';

/** A sweep and an exact path differ a little, so land this near the limit is kept. */
const SWEEP_MARGIN_DB = 0.5;

/** Not 0 for each land cell of the map from which a mast may reach a main station. */
export async function linkedLand(context: SearchContext, terrain: SearchTerrain): Promise<Uint8Array> {
  const { engine, coverage, settings, siteOptions, backhaulLimitDb, subtask } = context;
  const linked = new Uint8Array(coverage.surface.length);
  if (backhaulLimitDb === Number.POSITIVE_INFINITY) return linked.fill(1);
  for (const station of context.mainStations) {
    const request = {
      centre: station,
      radiusM: terrain.reachM(station),
      resolutionM: settings.resolutionM,
      link: linkOf({ ...settings, shipHeightM: siteOptions.mastM }, station.heightM),
      antenna: station.antenna,
      landOnly: true,
    };
    const raster = await sweep(engine.pool, await terrain.around(station), request, subtask);
    countServed(
      linked,
      coverage.grid,
      calibratedRaster(raster, station.calibration),
      backhaulLimitDb + SWEEP_MARGIN_DB,
    );
  }
  return linked;
}

/** Whether a link is needed, and only one of the two models lets it work. */
export function hasDoubt({ settings, siteOptions }: SearchContext, backhaul: Backhaul): boolean {
  return siteOptions.backhaulDb !== 'off' && isDoubtful(backhaul, settings);
}

/** The path from the station to the mast, as its profile shows it. */
export async function exactBackhaul(context: SearchContext, station: Station, mast: Mast): Promise<Backhaul> {
  const { engine, settings, subtask } = context;
  return { station, ...(await mastLink(engine.terrain, station, mast, settings, subtask)) };
}

/** The best link on the exact path, over terrain that is already loaded where it can be. */
export function siteBackhaul(context: SearchContext, terrain: SearchTerrain, mast: Mast): Promise<Backhaul> {
  const { settings } = context;
  return bestBackhaul(context.mainStations, mast, async (station, distanceM, isNearest) => {
    if (distanceM < 1 || distanceM > terrain.reachM(station) || !terrain.holds(station, mast)) {
      const isTried = isNearest || distanceM < 2 * context.radiusM;
      return isTried ? exactBackhaul(context, station, mast) : UNKNOWN_LINK;
    }
    const course = courseBetween(station, mast);
    const profile = profileAlong(await terrain.around(station), station, course, settings.resolutionM);
    if (profile.heightM.some(Number.isNaN)) return UNKNOWN_LINK;
    const link = linkOf({ ...settings, shipHeightM: mast.heightM }, station.heightM);
    const heading = { from: station, bearingDeg: course.bearingDeg };
    return byBothModels(evaluatePath(profile, link, heading, station.antenna, station.calibration), heading);
  });
}
