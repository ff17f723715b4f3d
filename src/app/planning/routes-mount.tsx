import type { VNode } from 'preact';
import { plan } from '../state/plan.ts';
import { lazy } from '../ui/lazy.tsx';

const Routes = lazy(async () => (await import('./routes-on-map.ts')).RoutesOnMap);

/** Its code loads only once the plan has a route. */
export function PlanRoutes(): VNode | null {
  return plan.value.routes.length > 0 ? <Routes /> : null;
}
