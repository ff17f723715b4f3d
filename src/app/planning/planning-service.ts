import type { NamedBytes } from '../../core/files.ts';
import type { Language } from '../../core/text.ts';
import { assessRoutes, type RouteAssessment } from '../../planning/routes/assess.ts';
import type { SiteRequest } from '../../planning/sites/question.ts';
import { findSites, measureTarget, type SiteSearch } from '../../planning/sites/search.ts';
import { type Sight, viewFromStation } from '../../planning/skyline.ts';
import type { PlanRoute } from '../../project/plan.ts';
import type { ServiceContext } from '../engine/context.ts';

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
  order: { readonly routes: readonly PlanRoute[]; readonly name: string; readonly language: Language },
): Promise<NamedBytes> {
  const { routesBytes } = await import('../../planning/routes/export.ts');
  const { name, language } = order;
  return { name, bytes: routesBytes(routes(context, order.routes), context.coverage(), name, language) };
}

/** `station` is an index among the result's stations. */
export function view(
  { engine, coverage, task }: ServiceContext,
  { station, rangeM }: { readonly station: number; readonly rangeM: number },
): Promise<Sight[]> {
  const { stations, settings, resolutionM } = coverage();
  return viewFromStation(engine.terrain, stations[station], { ...settings, resolutionM }, rangeM, task);
}
