import { assessRoutes, type RouteAssessment } from '../../src/analysis/routes/assess.ts';
import type { SiteRequest } from '../../src/analysis/sites/context.ts';
import { findSites, measureTarget, type SiteSearch } from '../../src/analysis/sites/search.ts';
import { computeSkyline, type SkylinePoint } from '../../src/analysis/skyline.ts';
import type { NamedBytes } from '../../src/core/files.ts';
import type { Language } from '../../src/core/text.ts';
import type { PlanRoute } from '../../src/plan/plan.ts';
import type { ServiceContext } from './context.ts';

export function sites({ engine, coverage, task }: ServiceContext, request: SiteRequest): Promise<SiteSearch> {
  return findSites(engine, coverage(), request, task);
}

/** What the map as it stands leaves unserved of the request's target. */
export async function unserved({ engine, coverage, task }: ServiceContext, request: SiteRequest): Promise<number> {
  return (await measureTarget(engine, coverage(), request, task)).unserved;
}

export function routes({ coverage }: ServiceContext, planned: readonly PlanRoute[]): RouteAssessment[] {
  return assessRoutes(coverage(), planned);
}

export async function routesFile(
  context: ServiceContext,
  request: { readonly routes: readonly PlanRoute[]; readonly name: string; readonly language: Language },
): Promise<NamedBytes> {
  const { routesBytes } = await import('../../src/analysis/routes/export.ts');
  const { name, language } = request;
  return { name, bytes: routesBytes(routes(context, request.routes), context.coverage(), name, language) };
}

/** `station` is an index among the result's stations. */
export function view(
  { engine, coverage, task }: ServiceContext,
  { station, rangeM }: { readonly station: number; readonly rangeM: number },
): Promise<SkylinePoint[]> {
  const { stations, settings, resolutionM } = coverage();
  return computeSkyline(engine.terrain, stations[station], { ...settings, resolutionM }, rangeM, task);
}
