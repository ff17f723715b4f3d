import type { SiteSearch } from '../../planning/sites/search.ts';
import type { Plan } from '../../project/plan.ts';
import type { Link } from '../state/links.ts';
import type { Result } from '../state/result.ts';
import type { ReportFigures } from './report-service.ts';

/** All that a report shows. Each part answers the same plan. */
export interface ReportContents extends ReportFigures {
  readonly plan: Plan;
  readonly result: Result;
  readonly links: readonly Link[];
  readonly search?: SiteSearch;
}

/** Stations and sites have numbers, so routes have letters: A to Z, then AA. */
export function routeMark(index: number): string {
  return (index < 26 ? '' : routeMark(Math.floor(index / 26) - 1)) + String.fromCharCode(65 + (index % 26));
}
