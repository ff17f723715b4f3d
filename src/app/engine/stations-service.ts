import { ShimakageError } from '../../core/errors.ts';
import { type ZoneAreas, zoneAreas } from '../../coverage/areas.ts';
import { recombined, redundancy } from '../../coverage/coverage.ts';
import { mastLinkDb, STATIONS_TRIED } from '../../coverage/mast-link.ts';
import type { LossRaster } from '../../coverage/raster.ts';
import { courseBetween } from '../../geo/geodesic.ts';
import type { ServiceContext } from './context.ts';
import { type Picture, pictureOf } from './picture.ts';

/** A repeater and the station that it reaches best, by their indices. */
export interface RepeaterLink {
  readonly repeater: number;
  readonly station: number;
  /** NaN if the ground between them is unknown. */
  readonly lossDb: number;
}

/** How many stations reach each cell reliably, up to `most`. */
export async function redundancyPicture({ engine, coverage, task }: ServiceContext, most: number): Promise<Picture> {
  const all = coverage();
  const counts = await redundancy(engine, all, all.settings.thresholds[0], task);
  const classes = all.lossDb.map((cellDb, cell) => (Number.isNaN(cellDb) ? cellDb : Math.min(counts[cell], most)));
  return pictureOf(all.grid, classes, all.surface);
}

/** The coverage without one station, on the same cells. */
function without({ engine, coverage, task }: ServiceContext, leftOut: number): Promise<LossRaster> {
  const all = coverage();
  return recombined(engine, { ...all, stations: all.stations.filter((_, index) => index !== leftOut) }, task);
}

export async function areasWithout(context: ServiceContext, leftOut: number): Promise<ZoneAreas> {
  return zoneAreas(await without(context, leftOut), context.coverage().settings.thresholds);
}

/** 0 where no station is reliable, 1 where the others are, and 2 where only this one is. */
export async function gainPicture(context: ServiceContext, added: number): Promise<Picture> {
  const { grid, lossDb, surface, settings } = context.coverage();
  const [before, [reliableDb]] = [await without(context, added), settings.thresholds];
  const classes = lossDb.map((afterDb, cell) => {
    if (Number.isNaN(afterDb)) return afterDb;
    return before.lossDb[cell] <= reliableDb ? 1 : afterDb <= reliableDb ? 2 : 0;
  });
  return pictureOf(grid, classes, surface);
}

export async function repeaterLinks({ engine, coverage, task }: ServiceContext): Promise<RepeaterLink[]> {
  const { stations, settings, resolutionM } = coverage();
  const mains = [...stations.keys()].filter((index) => stations[index].role === 'station');
  const links: RepeaterLink[] = [];
  for (const [repeater, mast] of stations.entries()) {
    if (mast.role !== 'repeater' || mains.length === 0) continue;
    const rangeM = (index: number): number => courseBetween(stations[index], mast).distanceM;
    const nearest = mains.toSorted((a, b) => rangeM(a) - rangeM(b)).slice(0, STATIONS_TRIED);
    let best: RepeaterLink = { repeater, station: nearest[0], lossDb: Number.NaN };
    for (const station of nearest) {
      try {
        const lossDb = await mastLinkDb(engine.terrain, stations[station], mast, { ...settings, resolutionM }, task);
        if (Number.isFinite(lossDb) && !(best.lossDb <= lossDb)) best = { repeater, station, lossDb };
      } catch (error) {
        // The link's profile will say why it has no loss.
        if (!(error instanceof ShimakageError)) throw error;
      }
    }
    links.push(best);
  }
  return links;
}
