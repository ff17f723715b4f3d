import type { CoverInput, CoverServiceName } from '../terrain/cover/input.ts';
import type { SurfaceShapes } from '../terrain/source.ts';
import type { Plan, PlanCover, SurfaceList } from './plan.ts';

/** The plan's cover maps. If it leaves the choice open, `service` is asked about ground whose heights come from a service. */
export function coverOrDefault({ cover }: Pick<Plan, 'cover'>, service: CoverServiceName): readonly PlanCover[] {
  return cover ?? [{ kind: 'service', name: service, onlyWithServiceHeights: true }];
}

/** The page and the command have different defaults, so a saved plan says which it used, if its terrain could use one. */
export function withCoverRecorded(plan: Plan, service: CoverServiceName): Plan {
  const usesService = plan.terrain.length === 0 || plan.terrain.some(({ kind }) => kind === 'service');
  return usesService ? { ...plan, cover: coverOrDefault(plan, service) } : plan;
}

export function surfaceShapesOf(plan: Pick<Plan, SurfaceList>): SurfaceShapes {
  return { water: plan.waterAreas, land: plan.landAreas, obstacles: plan.obstacles };
}

/** The cover maps and polygons that `shimakage serve` was handed. The page uses them before the plan's own. */
export interface ServedSurface extends Pick<Plan, SurfaceList> {
  /** Each as a plan names it, and as the page opens it. Null if none was chosen. */
  readonly cover: readonly { readonly map: PlanCover; readonly input: CoverInput }[] | null;
}
