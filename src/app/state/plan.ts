import { computed, type ReadonlySignal, signal } from '@preact/signals';
import { emptyPlan, type Plan } from '../../plan/plan.ts';
import { resolveSettings, type Settings } from '../../plan/settings.ts';

import { dismissRefusals } from '../ui/messages.ts';

interface History {
  readonly past: readonly Plan[];
  readonly present: Plan;
  readonly future: readonly Plan[];
}

const UNDO_STEPS = 200;

const NOT_STARTED: History = { past: [], present: emptyPlan(), future: [] };
const history = signal(NOT_STARTED);

export const started: ReadonlySignal<boolean> = computed(() => history.value !== NOT_STARTED);

/** The page's one undoable state. */
export const plan: ReadonlySignal<Plan> = computed(() => history.value.present);
export const settings: ReadonlySignal<Settings> = computed(() => plan.value.settings);
export const canUndo: ReadonlySignal<boolean> = computed(() => history.value.past.length > 0);
export const canRedo: ReadonlySignal<boolean> = computed(() => history.value.future.length > 0);

/** One step that can be undone. */
export function editPlan(changes: Partial<Plan>): void {
  dismissRefusals();
  const { past, present } = history.peek();
  history.value = { past: [...past.slice(1 - UNDO_STEPS), present], present: { ...present, ...changes }, future: [] };
}

/** Throws, and changes nothing, if a value is out of range. */
export function editSettings(changes: Partial<Settings>): void {
  editPlan({ settings: resolveSettings(changes, settings.peek()) });
}

/** Begins with a plan that has no history. */
export function startPlan(present: Plan): void {
  history.value = { past: [], present, future: [] };
}

export function undo(): void {
  const { past, present, future } = history.peek();
  const earlier = past.at(-1);
  if (earlier) history.value = { past: past.slice(0, -1), present: earlier, future: [present, ...future] };
}

export function redo(): void {
  const { past, present, future } = history.peek();
  if (future.length > 0) history.value = { past: [...past, present], present: future[0], future: future.slice(1) };
}

/** The start of a file's name: the plan's own name, as far as every file system allows it. */
export function fileStem(): string {
  return (
    plan
      .peek()
      .name.replace(/[^\p{L}\p{N}]+/gu, '-')
      .slice(0, 60)
      .replace(/^-|-$/g, '') || 'shimakage'
  );
}
