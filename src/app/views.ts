import { computed, type ReadonlySignal } from '@preact/signals';
import type { Task } from '../core/task.ts';
import type { Text } from '../core/text.ts';
import type { Picture } from './engine/picture.ts';
import type { Legend } from './map/legend-entries.ts';
import { HEAT_VIEW, ZONES_VIEW } from './map/loss-views.ts';
import type { Ramp } from './map/ramp.ts';
import { GAIN_VIEW, REDUNDANCY_VIEW, SERVING_VIEW } from './map/station-views.ts';
import { BUDGET_VIEWS } from './radio/budget-views.ts';
import { MODELS_VIEW } from './radio/models-view.ts';
import type { Result } from './state/result.ts';
import { viewId } from './state/workspace.ts';

/** A way to colour the coverage. Its functions may read signals, and are run again when those change. */
export interface MapView {
  readonly id: string;
  readonly label: Text;
  /** Whether it is offered; always, if absent. */
  offered?(): boolean;
  /** Values of its own, from a service asked `about: shown`. Without this the values are the loss in dB. */
  picture?(shown: Result, task: Task): Promise<Picture>;
  ramp(shown: Result): Ramp;
  legend(shown: Result): Legend;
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
