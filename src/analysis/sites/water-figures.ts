import type { Task } from '../../core/task.ts';
import { rasterOnMap } from '../../coverage/coverage.ts';
import type { Engine } from '../../coverage/engine.ts';
import type { Coverage } from '../../coverage/raster.ts';
import { type CellSet, inNone, servedBy, sizeOf } from './cell-set.ts';
import type { SiteRequest } from './context.ts';
import { measureTarget, type Site, type SiteSearch } from './search.ts';

export interface WaterFigures {
  readonly beforeKm2: number;
  readonly afterKm2: number;
  /** For each site and alternative, what it adds after the sites before it. */
  readonly gainedKm2: ReadonlyMap<Site, number>;
}

/** What sites that were chosen for routes do for the water. */
export async function waterFigures(
  engine: Engine,
  coverage: Coverage,
  request: SiteRequest,
  { sites, serveDb }: SiteSearch,
  { signal }: Task,
): Promise<WaterFigures> {
  const siteOptions = { ...request.siteOptions, target: 'water' } as const;
  const water = await measureTarget(engine, coverage, { ...request, siteOptions }, { signal });
  const gainedKm2 = new Map<Site, number>();
  const earlier: CellSet[] = [];
  for (const chosen of sites) {
    const remaining = inNone(water, earlier);
    for (const site of [chosen, ...chosen.alternatives]) {
      const raster = await rasterOnMap(engine, coverage, { ...site, role: 'repeater' }, { signal });
      const served = servedBy(water, raster, serveDb);
      gainedKm2.set(site, sizeOf(water.sizes, served, remaining));
      if (site === chosen) earlier.push(served);
    }
  }
  return { beforeKm2: water.unserved, afterKm2: sizeOf(water.sizes, inNone(water, earlier)), gainedKm2 };
}
