import { countServed } from '../../coverage/combine.ts';
import { type Mast, mastLinkDb, STATIONS_TRIED } from '../../coverage/mast-link.ts';
import { evaluatePath, profileAlong } from '../../coverage/path.ts';
import { sweep } from '../../coverage/sweep/sweep.ts';
import { courseBetween } from '../../geo/geodesic.ts';
import { linkOf } from '../../project/settings.ts';
import type { Station } from '../../project/station.ts';
import type { Question } from './question.ts';
import type { Surroundings } from './surroundings.ts';

/** The link from a site to the station that hears it best. */
export interface Backhaul {
  readonly station: Station;
  /** The station's directional antenna included. Infinite if the ground between them is unknown. */
  readonly lossDb: number;
}

/** A sweep and an exact path differ a little, so land this near the limit stays in question. */
const SWEEP_SLACK_DB = 0.5;

/** Not 0 for each land cell of the map from which a mast may reach a main station. */
export async function linkedLand(question: Question, surroundings: Surroundings): Promise<Uint8Array> {
  const { engine, coverage, settings, siteOptions, backhaulLimitDb, quietly } = question;
  const linked = new Uint8Array(coverage.surface.length);
  if (backhaulLimitDb === Number.POSITIVE_INFINITY) return linked.fill(1);
  for (const station of question.mains) {
    const request = {
      centre: station,
      radiusM: surroundings.reachM(station),
      resolutionM: settings.resolutionM,
      link: linkOf({ ...settings, shipHeightM: siteOptions.mastM }, station.heightM),
      antenna: station.antenna,
      landOnly: true,
    };
    const raster = await sweep(engine.pool, await surroundings.ofStation(station), request, quietly);
    countServed(linked, coverage.grid, raster, backhaulLimitDb + SWEEP_SLACK_DB);
  }
  return linked;
}

/** The path from the station to the mast, as its profile shows it. */
export async function exactBackhaul(question: Question, station: Station, mast: Mast): Promise<Backhaul> {
  const { engine, settings, quietly } = question;
  return { station, lossDb: await mastLinkDb(engine.terrain, station, mast, settings, quietly) };
}

/** The best link on the exact path, over ground that is already at hand where it can be. */
export async function bestBackhaul(question: Question, surroundings: Surroundings, mast: Mast): Promise<Backhaul> {
  const { settings } = question;
  const nearest = surroundings.mainsFrom(mast).slice(0, STATIONS_TRIED);
  const links: Backhaul[] = [];
  for (const [rank, { station, distanceM }] of nearest.entries()) {
    if (distanceM >= 1 && distanceM <= surroundings.reachM(station)) {
      const course = courseBetween(station, mast);
      const profile = profileAlong(await surroundings.ofStation(station), station, course, settings.resolutionM);
      const link = linkOf({ ...settings, shipHeightM: mast.heightM }, station.heightM);
      const lossDb = profile.heightM.some(Number.isNaN)
        ? Number.POSITIVE_INFINITY
        : evaluatePath(profile, link, { from: station, bearingDeg: course.bearingDeg }, station.antenna).totalDb;
      links.push({ station, lossDb });
    } else if (rank === 0 || distanceM < 2 * question.radiusM) links.push(await exactBackhaul(question, station, mast));
  }
  return links.reduce((best, link) => (link.lossDb < best.lossDb ? link : best));
}
