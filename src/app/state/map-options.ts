import { computed, type ReadonlySignal, type Signal, signal } from '@preact/signals';
import { result } from './result.ts';

/** With less water than this, as beside a pond, a map of the water alone would be empty. */
const LEAST_WATER_SHARE = 0.01;

/** Of the coverage on the map, from 0 to 1. */
export const coverageOpacity: Signal<number> = signal(1);

export const seaMarksShown: Signal<boolean> = signal(false);

/** The user's own choice, if they have made one. */
export const zonesOnLandChoice: Signal<boolean | undefined> = signal();

/** Whether the map, and the pictures that the page makes of it, colour the land too. */
export const zonesOnLand: ReadonlySignal<boolean> = computed(
  () => zonesOnLandChoice.value ?? (result.value?.waterShare ?? 1) < LEAST_WATER_SHARE,
);
