import { type ZoneAreas, zoneAreas } from '../../src/coverage/areas.ts';
import type { Combination } from '../../src/coverage/combine.ts';
import { recombined, redundancy } from '../../src/coverage/coverage.ts';
import { findRepeaterLinks, type RepeaterLink } from '../../src/coverage/repeater-links.ts';
import { type Texture, textureOf } from '../../src/formats/write/texture.ts';
import type { ServiceContext } from './context.ts';

/** How many stations reach each cell reliably, up to `most`. */
export async function redundancyTexture({ engine, coverage, task }: ServiceContext, most: number): Promise<Texture> {
  const all = coverage();
  const counts = await redundancy(engine, all, all.settings.thresholds[0], task);
  const classes = all.lossDb.map((cellDb, cell) => (Number.isNaN(cellDb) ? cellDb : Math.min(counts[cell], most)));
  return textureOf(all.grid, classes, all.surface);
}

/** The coverage without one station, on the same cells. */
function without({ engine, coverage, task }: ServiceContext, leftOut: number): Promise<Combination> {
  return recombined(engine, coverage(), task, [leftOut]);
}

export async function areasWithout(context: ServiceContext, leftOut: number): Promise<ZoneAreas> {
  return zoneAreas(await without(context, leftOut), context.coverage().settings.thresholds);
}

/** 0 where no station is reliable, 1 where the others are, and 2 where only this one is. */
export async function gainTexture(context: ServiceContext, added: number): Promise<Texture> {
  const { grid, lossDb, surface, settings } = context.coverage();
  const [before, [reliableDb]] = [await without(context, added), settings.thresholds];
  const classes = lossDb.map((afterDb, cell) => {
    if (Number.isNaN(afterDb)) return afterDb;
    return before.lossDb[cell] <= reliableDb ? 1 : afterDb <= reliableDb ? 2 : 0;
  });
  return textureOf(grid, classes, surface);
}

export function repeaterLinks({ engine, coverage, task }: ServiceContext): Promise<RepeaterLink[]> {
  return findRepeaterLinks(engine.terrain, coverage(), task);
}
