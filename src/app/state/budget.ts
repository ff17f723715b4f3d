import { computed, type ReadonlySignal } from '@preact/signals';
import type { Text } from '../../core/text.ts';
import {
  BUDGET_PRESETS,
  type BudgetPreset,
  budgetLimit,
  type LinkBudget,
  PAPER_BUDGET,
  resolveBudget,
} from '../../plan/budget.ts';
import { resolveSettings, type Settings } from '../../plan/settings.ts';
import type { Thresholds } from '../../propagation/zone.ts';
import { editPlan, plan, settings } from './plan.ts';

export const LINK_BUDGET: Text = { en: 'Link budget', ja: '回線設計' };
export const OWN_EQUIPMENT: Text = { en: 'Your own equipment', ja: '独自の機器構成' };

/** A plan with no budget of its own starts from the paper's. */
export const budget: ReadonlySignal<LinkBudget> = computed(() => plan.value.budget ?? PAPER_BUDGET);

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

export const matchingPreset: ReadonlySignal<BudgetPreset | undefined> = computed(() =>
  BUDGET_PRESETS.find((preset) =>
    Object.entries(preset.budget).every(([key, value]) => budget.value[key as keyof LinkBudget] === value),
  ),
);

export function equipmentName(): Text {
  return matchingPreset.value?.name ?? OWN_EQUIPMENT;
}

/** The budget and the thresholds that it gives, in one step that can be undone. */
export function editBudget(changes: Partial<LinkBudget>, alongWith: Partial<Settings> = {}): void {
  const edited = resolveBudget(changes, budget.peek());
  const { thresholds } = budgetLimit(edited);
  editPlan({ budget: edited, settings: resolveSettings({ ...alongWith, thresholds }, settings.peek()) });
}
