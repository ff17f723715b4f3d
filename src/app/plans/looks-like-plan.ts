import { PLAN_FORMAT } from '../../project/plan.ts';

/** By its name too, so that a damaged plan is told what is wrong with it as a plan. UTF-16 reads as text with NULs. */
export function looksLikePlan(name: string, head: string): boolean {
  return /\.plan(?: ?\(\d+\))?\.json$/i.test(name) || head.replaceAll('\0', '').includes(`"${PLAN_FORMAT}"`);
}
