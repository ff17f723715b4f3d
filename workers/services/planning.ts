import { type RouteAssessment, surveyRoutes } from '../../src/analysis/routes/assess.ts';
import type { SiteRequest } from '../../src/analysis/sites/context.ts';
import { findSites, measureTarget, type Site, type SiteSearch } from '../../src/analysis/sites/search.ts';
import { computeSkyline, type SkylinePoint } from '../../src/analysis/skyline.ts';
import type { NamedBytes } from '../../src/core/files.ts';
import type { Language } from '../../src/core/text.ts';
import { countServed } from '../../src/coverage/combine.ts';
import { rasterOnMap } from '../../src/coverage/coverage.ts';
import { eachStudyCell } from '../../src/coverage/study-area.ts';
import { type Texture, textureOf } from '../../src/formats/write/texture.ts';
import type { PlanRoute } from '../../src/plan/plan.ts';
import type { ServiceContext } from './context.ts';

export function sites({ engine, coverage, task }: ServiceContext, request: SiteRequest): Promise<SiteSearch> {
  return findSites(engine, coverage(), request, task);
}

/** What the map as it stands leaves unserved of the request's target. */
export async function unserved({ engine, coverage, task }: ServiceContext, request: SiteRequest): Promise<number> {
  return (await measureTarget(engine, coverage(), request, task)).unserved;
}

/** 0 on each cell of the study area that the map leaves unserved, and that repeaters on these sites would serve. */
export async function previewTexture(
  { engine, coverage, task }: ServiceContext,
  asked: { readonly sites: readonly Site[]; readonly serveDb: number; readonly onLand: boolean },
): Promise<Texture> {
  const map = coverage();
  const counts = new Uint8Array(map.lossDb.length);
  for (const site of asked.sites) {
    countServed(counts, map.grid, await rasterOnMap(engine, map, { ...site, role: 'repeater' }, task), asked.serveDb);
  }
  const gained = new Float32Array(counts.length).fill(Number.NaN);
  eachStudyCell(map, asked.onLand ? 'all' : 'water', (cell) => {
    if (counts[cell] > 0 && map.lossDb[cell] > asked.serveDb) gained[cell] = 0;
  });
  return textureOf(map.grid, gained);
}

export function routes(
  { engine, coverage, task }: ServiceContext,
  planned: readonly PlanRoute[],
): Promise<RouteAssessment[]> {
  return surveyRoutes(engine.terrain, coverage(), planned, task);
}

export async function routesFile(
  context: ServiceContext,
  request: { readonly routes: readonly PlanRoute[]; readonly name: string; readonly language: Language },
): Promise<NamedBytes> {
  const { routesBytes } = await import('../../src/analysis/routes/export.ts');
  const { name, language } = request;
  return { name, bytes: routesBytes(await routes(context, request.routes), context.coverage(), name, language) };
}

/** `station` is an index among the result's stations. */
export function view(
  { engine, coverage, task }: ServiceContext,
  { station, rangeM }: { readonly station: number; readonly rangeM: number },
): Promise<SkylinePoint[]> {
  const { stations, settings, resolutionM } = coverage();
  return computeSkyline(engine.terrain, stations[station], { ...settings, resolutionM }, rangeM, task);
}
