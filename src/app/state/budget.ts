import { computed, type ReadonlySignal } from '@preact/signals';
import type { Text } from '../../core/text.ts';
import { budgetLimit, type LinkBudget } from '../../plan/budget.ts';
import { budgetOf, withBudget } from '../../plan/thresholds.ts';
import type { Thresholds } from '../../propagation/zone.ts';
import { editPlan, plan, settings } from './plan.ts';

export const LINK_BUDGET: Text = { en: 'Link budget', ja: '回線設計' };

export const budget: ReadonlySignal<LinkBudget> = computed(() => budgetOf(plan.value));

export function thresholdsAre([reliableDb, marginalDb]: Thresholds): boolean {
  return settings.value.thresholds[0] === reliableDb && settings.value.thresholds[1] === marginalDb;
}

export const zonesFollowBudget: ReadonlySignal<boolean> = computed(() =>
  thresholdsAre(budgetLimit(budget.value).thresholds),
);

/** Thresholds that were typed, with no budget beside them, say nothing of the power received. */
export const equipmentKnown: ReadonlySignal<boolean> = computed(
  () => plan.value.budget !== null || zonesFollowBudget.value,
);

/** The budget and the thresholds that it gives, in one step that can be undone. */
export function editBudget(changes: Partial<LinkBudget>): void {
  editPlan(withBudget(plan.peek(), changes));
}
