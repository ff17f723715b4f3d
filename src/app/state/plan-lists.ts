import { inputError } from '../../core/errors.ts';
import { READ_LIMITS } from '../../core/limits.ts';
import { PLAN_LIMITS, type Plan, pointCount, SURFACE_LISTS, type SurfaceList } from '../../plan/plan.ts';
import { resolveSiteOptions, type SiteOptions } from '../../plan/site-options.ts';
import { editPlan, plan } from './plan.ts';

export type AreaList = 'targetAreas' | 'excludedAreas';
export type PlanList = AreaList | SurfaceList | 'candidates' | 'routes';

/** One step that can be undone. It refuses what would make a plan that could not be opened again. */
export function replaceList<List extends PlanList>(list: List, items: readonly Plan[List][number][]): void {
  const next: Plan = { ...plan.peek(), [list]: items };
  const most =
    READ_LIMITS[
      list === 'candidates' ? 'candidates' : SURFACE_LISTS.some((each) => each === list) ? 'surfaceShapes' : 'shapes'
    ];
  if (next[list].length > most || pointCount(next) > PLAN_LIMITS.points) {
    throw inputError('too-many', {
      en: `A plan holds at most ${most} of these, and ${PLAN_LIMITS.points} points of routes and areas. Delete some first.`,
      ja: `計画に入れられるのは ${most} 件まで、航路と区域の点は合計 ${PLAN_LIMITS.points} 点までです。先に不要なものを削除してください。`,
    });
  }
  editPlan({ [list]: next[list] });
}

export function appendTo<List extends PlanList>(list: List, items: Plan[List]): void {
  replaceList(list, [...plan.peek()[list], ...items]);
}

export function editSiteOptions(changes: Partial<SiteOptions>): void {
  editPlan({ siteOptions: resolveSiteOptions(changes, plan.peek().siteOptions) });
}

export function removeFrom(list: PlanList, index: number): void {
  editPlan({ [list]: plan.peek()[list].toSpliced(index, 1) });
}
