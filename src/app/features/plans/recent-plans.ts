// Plans that another took the place of. They are written at once, so that a reload straight after New loses nothing.

import { type ReadonlySignal, signal } from '@preact/signals';
import { type Plan, pointCount } from '../../../plan/plan.ts';
import { withTerrainInUse } from '../../state/terrain.ts';
import { tell } from '../../ui/messages.ts';
import { keepFiles } from './kept-files.ts';
import { RECENT_PREFIX, readSlot, recentSlots, type Slot, slotText, writeSlot } from './slots.ts';

const MOST_RECENT_PLANS = 10;
/** Browsers give a page about five million, and the autosave must have room first. */
const MOST_CHARACTERS = 2_000_000;

const NOT_KEPT = {
  en: 'The browser has no room to keep the last plan among the recent ones. To keep it, undo and save it as a file.',
  ja: 'ブラウザーに空きがなく、前の計画を「最近の計画」に残せません。残すには、元に戻してからファイルに保存してください。',
};

const slots = signal(recentSlots());
/** The newest first. */
export const recentPlans: ReadonlySignal<readonly Slot[]> = slots;

/** Takes in what other tabs have stored. */
export function refreshRecentPlans(): void {
  slots.value = recentSlots();
}

export function setAsideAt({ key }: Slot): Date {
  return new Date(Number(key.slice(RECENT_PREFIX.length)));
}

export function forgetRecentPlan(slot: Slot): void {
  writeSlot(slot, undefined);
  keepFiles(slot, undefined);
  refreshRecentPlans();
}

/** Puts a plan at the head of the list, unless it holds nothing. */
export function rememberPlan(plan: Plan): void {
  if (plan.name === '' && plan.stations.length + plan.candidates.length + pointCount(plan) === 0) return;
  const [text, earlier] = [slotText(withTerrainInUse(plan)), recentSlots()];
  const timeMs = Math.max(Date.now(), ...earlier.map((slot) => setAsideAt(slot).getTime() + 1));
  const slot: Slot = { storage: 'localStorage', key: RECENT_PREFIX + timeMs };
  const failure = writeSlot(slot, text);
  if (failure === 'full') tell({ tone: 'warning', text: NOT_KEPT });
  if (failure) return;
  keepFiles(slot, plan);
  let [count, characters] = [1, text.length];
  for (const other of earlier) {
    const stored = readSlot(other) ?? '';
    // One large plan does not push out the small ones.
    const fits = characters + stored.length <= Math.max(MOST_CHARACTERS, text.length + MOST_CHARACTERS / 10);
    if (stored !== text && count < MOST_RECENT_PLANS && fits)
      [count, characters] = [count + 1, characters + stored.length];
    else forgetRecentPlan(other);
  }
  refreshRecentPlans();
}
