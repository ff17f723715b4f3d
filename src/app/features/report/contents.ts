import type { ReportFigures } from '../../../../workers/services/report.ts';
import type { SiteSearch } from '../../../analysis/sites/search.ts';
import type { Plan } from '../../../plan/plan.ts';
import type { PlanLink } from '../../state/links.ts';
import type { Proposal } from '../../state/proposal.ts';
import type { PlanResult } from '../../state/result.ts';

/** All that a report shows. Each part answers the same plan. */
export interface ReportContents extends ReportFigures {
  readonly plan: Plan;
  readonly result: PlanResult;
  readonly links: readonly PlanLink[];
  readonly search?: SiteSearch;
  /** The repeaters that `before` is without. */
  readonly proposal?: Proposal;
}

/** Sites have numbers, so routes have letters: A to Z, then AA. */
export function routeMark(index: number): string {
  return (index < 26 ? '' : routeMark(Math.floor(index / 26) - 1)) + String.fromCharCode(65 + (index % 26));
}
