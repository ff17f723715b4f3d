import { ShimakageError } from '../../core/errors.ts';
import { type ZoneAreas, zoneAreas } from '../../coverage/areas.ts';
import { addToCombination, type Combination, emptyCombination } from '../../coverage/combine.ts';
import { redundancy, stationRaster } from '../../coverage/coverage.ts';
import { computePath } from '../../coverage/path.ts';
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

/** A repeater's link is sought among so many of the nearest stations. */
const NEAREST_TRIED = 4;

/** How many stations reach each cell reliably, up to `most`. */
export async function redundancyPicture({ engine, coverage, task }: ServiceContext, most: number): Promise<Picture> {
  const all = coverage();
  const counts = await redundancy(engine, all, all.settings.thresholds[0], task);
  const classes = all.lossDb.map((cellDb, cell) => (Number.isNaN(cellDb) ? cellDb : Math.min(counts[cell], most)));
  return pictureOf(all.grid, classes, all.surface);
}

/** The coverage without one station, on the same cells. */
async function without({ engine, coverage, task }: ServiceContext, leftOut: number): Promise<Combination> {
  const { grid, stations, settings, resolutionM } = coverage();
  const others = emptyCombination(grid);
  for (const [index, station] of stations.entries()) {
    if (index !== leftOut)
      addToCombination(others, await stationRaster(engine, station, { ...settings, resolutionM }, task), index);
  }
  return others;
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
    const nearest = mains.toSorted((a, b) => rangeM(a) - rangeM(b)).slice(0, NEAREST_TRIED);
    let best: RepeaterLink = { repeater, station: nearest[0], lossDb: Number.NaN };
    for (const station of nearest) {
      try {
        const toMast = { ...settings, resolutionM, shipHeightM: mast.heightM };
        const { totalDb } = await computePath(engine.terrain, stations[station], mast, toMast, task);
        if (!(best.lossDb <= totalDb)) best = { repeater, station, lossDb: totalDb };
      } catch (error) {
        // The link's profile will say why it has no loss.
        if (!(error instanceof ShimakageError)) throw error;
      }
    }
    links.push(best);
  }
  return links;
}
