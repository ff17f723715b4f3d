import { computed, type ReadonlySignal } from '@preact/signals';
import { BUDGET_VIEWS } from '../features/budget/budget-views.ts';
import { CHANCE_VIEW } from '../features/coverage/chance-view.tsx';
import { LOSS_VIEW, ZONES_VIEW } from '../features/coverage/loss-views.ts';
import { MODELS_VIEW } from '../features/coverage/models-view.ts';
import { GAIN_VIEW, REDUNDANCY_VIEW, SERVING_VIEW } from '../features/coverage/station-views.ts';
import type { MapView } from '../map/coverage-layer.ts';
import { viewId } from '../state/workspace.ts';

const VIEWS: readonly MapView[] = [
  ZONES_VIEW,
  LOSS_VIEW,
  CHANCE_VIEW,
  ...BUDGET_VIEWS,
  MODELS_VIEW,
  SERVING_VIEW,
  REDUNDANCY_VIEW,
  GAIN_VIEW,
];

export const offeredViews: ReadonlySignal<readonly MapView[]> = computed(() =>
  VIEWS.filter((view) => view.offered?.() ?? true),
);

export const currentView: ReadonlySignal<MapView> = computed(
  () => offeredViews.value.find(({ id }) => id === viewId.value) ?? ZONES_VIEW,
);
