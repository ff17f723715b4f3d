import type { Text } from './text.ts';
import type { Warning } from './warnings.ts';

export type Stage = 'terrain' | 'sweep' | 'search' | 'confirm' | 'read' | 'compare' | 'export';

export const STAGE_NAMES: Readonly<Record<Stage, Text>> = {
  terrain: { en: 'Loading terrain', ja: '地形を読み込み中' },
  sweep: { en: 'Computing the loss', ja: '損失を計算中' },
  search: { en: 'Searching for sites', ja: '地点を探索中' },
  confirm: { en: 'Confirming sites', ja: '地点を検証中' },
  read: { en: 'Reading', ja: '読み込み中' },
  compare: { en: 'Comparing', ja: '比較中' },
  export: { en: 'Writing the file', ja: 'ファイルを作成中' },
};

export interface Progress {
  readonly stage: Stage;
  /** How much of this stage is done, from 0 to 1. */
  readonly fraction: number;
  /** Present while terrain tiles are read. */
  readonly tiles?: { readonly done: number; readonly count: number };
}

/** How a caller follows and cancels long work. Cancelled work rejects with the signal's reason. */
export interface Task {
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: Progress) => void;
  /** Someone is watching, so a cover map that takes longer than this to download is left out, with a warning. */
  readonly coverWaitMs?: number;
  /** Is given that warning, whichever step of the work left the map out. */
  readonly onCoverLeftOut?: (warning: Warning) => void;
}

/** For a small step whose progress would only make the bar jump. */
export function withoutProgress(task: Task): Task {
  return { ...task, onProgress: undefined };
}

const PAUSE_EVERY_MS = 100;

/** Lets the thread take its messages in the middle of a long loop, a cancellation among them. */
export async function pause({ signal }: Task): Promise<void> {
  await new Promise((resolve) => setTimeout(resolve));
  signal?.throwIfAborted();
}

/** For loops of many short steps: reports progress and pauses at most every 100 ms. */
export function progressReporter(task: Task, stage: Stage): (fraction: number) => Promise<void> | undefined {
  let lastPauseMs = Number.NEGATIVE_INFINITY;
  const report = async (fraction: number): Promise<void> => {
    task.onProgress?.({ stage, fraction: Math.min(1, fraction) });
    await pause(task);
    lastPauseMs = performance.now();
  };
  return (fraction) =>
    fraction >= 1 || performance.now() - lastPauseMs > PAUSE_EVERY_MS ? report(fraction) : undefined;
}
