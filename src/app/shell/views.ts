import { computed, type ReadonlySignal } from '@preact/signals';
import type { Texture } from '../../../workers/texture.ts';
import type { Task } from '../../core/task.ts';
import type { Text } from '../../core/text.ts';
import { BUDGET_VIEWS } from '../features/budget/budget-views.ts';
import { HEAT_VIEW, ZONES_VIEW } from '../features/coverage/loss-views.ts';
import { MODELS_VIEW } from '../features/coverage/models-view.ts';
import { GAIN_VIEW, REDUNDANCY_VIEW, SERVING_VIEW } from '../features/coverage/station-views.ts';
import type { Legend } from '../map/legend.ts';
import type { Ramp } from '../map/ramp.ts';
import type { PlanResult } from '../state/result.ts';
import { viewId } from '../state/workspace.ts';

/** A way to colour the coverage. Its functions may read signals, and are run again when those change. */
export interface MapView {
  readonly id: string;
  readonly label: Text;
  /** Whether it is offered; always, if absent. */
  offered?(): boolean;
  /** Values of its own, from a service asked `about: shown`. Without this the values are the loss in dB. */
  texture?(shown: PlanResult, task: Task): Promise<Texture>;
  ramp(shown: PlanResult): Ramp;
  legend(shown: PlanResult): Legend;
}

const VIEWS: readonly MapView[] = [
  ZONES_VIEW,
  HEAT_VIEW,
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
