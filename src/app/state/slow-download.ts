import { computed, type ReadonlySignal, signal } from '@preact/signals';
import { type PlanResult, resultProgress, shownResult } from './result.ts';
import { dragged } from './stations.ts';

/** Tiles from a disk or a fast link have all come by then. */
const SLOW_AFTER_MS = 2000;

const isSlow = signal(false);
let tilesSinceMs: number | undefined;

resultProgress.subscribe((progress) => {
  if (!progress) tilesSinceMs = undefined;
  else if (progress.tiles) tilesSinceMs ??= performance.now();
  if (!progress || progress.tiles)
    isSlow.value = tilesSinceMs !== undefined && performance.now() - tilesSinceMs > SLOW_AFTER_MS;
});

/** True while the coverage waits for tiles that come slowly. */
export const isDownloadSlow: ReadonlySignal<boolean> = isSlow;

/** The preview, while it is all that there will be for some time. */
export const provisionalResult: ReadonlySignal<PlanResult | undefined> = computed(() =>
  isSlow.value && !dragged.value && shownResult.value?.sharp === false ? shownResult.value : undefined,
);
