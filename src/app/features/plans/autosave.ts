import { batch, effect, type ReadonlySignal, type Signal, signal, untracked } from '@preact/signals';
import { errorText } from '../../../core/errors.ts';
import type { Text } from '../../../core/text.ts';
import type { Plan } from '../../../project/plan.ts';
import { editPlan, plan } from '../../state/plan.ts';
import { droppedFiles, type FileBatch, withTerrainInUse } from '../../state/terrain.ts';
import { attempt } from '../../ui/messages.ts';
import { keepFiles, keptFiles } from './kept-files.ts';
import {
  AUTOSAVE,
  beside,
  planInSlot,
  type Refusal,
  readSlot,
  SHARED_PLAN,
  type Slot,
  slotText,
  TAB_PLAN,
  writeSlot,
} from './slots.ts';

/** Why changes are not reaching the autosave. */
export type Hindrance =
  | { readonly kind: 'unreadable'; readonly fault: Text; readonly stored: string }
  | { readonly kind: 'other-tab' | Refusal };

/** A plan with the dropped files that its names stand for. */
export interface KeptPlan {
  readonly plan: Plan;
  readonly files: ReadonlyMap<string, FileBatch>;
}

const hindered = signal<Hindrance>();
export const hindrance: ReadonlySignal<Hindrance | undefined> = hindered;

/** Present while a plan from a link is shown. `own` waits behind it, unless the user has no plan yet. */
export const visit: Signal<{ readonly own?: KeptPlan } | undefined> = signal();

/** The autosave as this tab last read or wrote it. Anything else there is another tab's work. */
let lastSeen: string | undefined;
/** The user's own plan needs no saving while it is this one: the example, or what is already stored. */
let settled: Plan | undefined;
/** Whether this tab's plan holds work of its own, which is worth keeping if another tab takes over. */
let edited = false;
let storedNowhere = false;

/** Set if the tab's plan was put aside only for want of room, and so may go to the autosave when there is some. */
const FOLLOWS_AUTOSAVE = beside(TAB_PLAN, 'follows');

function store(slot: Slot, text: string | undefined, stored?: Plan): Refusal | undefined {
  const refusal = writeSlot(slot, text);
  if (!refusal) keepFiles(slot, stored);
  return refusal;
}

export async function keptIn(slot: Slot, text = readSlot(slot)): Promise<KeptPlan | undefined> {
  return text === undefined ? undefined : { plan: await planInSlot(text), files: await keptFiles(slot) };
}

async function readAutosave(): Promise<KeptPlan | undefined> {
  const stored = readSlot(AUTOSAVE);
  lastSeen = stored;
  hindered.value = undefined;
  return keptIn(AUTOSAVE, stored).catch((error) => {
    hindered.value = { kind: 'unreadable', fault: errorText(error), stored: stored ?? '' };
    return undefined;
  });
}

/** The user's own plan as this tab left it, or else as any tab did. */
export async function restoreOwnPlan(): Promise<KeptPlan | undefined> {
  const [saved, aside] = [await readAutosave(), await keptIn(TAB_PLAN).catch(() => undefined)];
  settled = saved?.plan;
  if (aside && saved && readSlot(FOLLOWS_AUTOSAVE) === undefined && readSlot(TAB_PLAN) !== lastSeen)
    hindered.value = { kind: 'other-tab' };
  return aside ?? saved;
}

export function markSettled(example: Plan): void {
  settled = example;
}

function noticeOtherTab(): void {
  const stored = readSlot(AUTOSAVE);
  if (stored === undefined || stored === lastSeen) return;
  hindered.value = { kind: 'other-tab' };
  writeSlot(FOLLOWS_AUTOSAVE, undefined);
}

function saveOwn(own: Plan): void {
  const text = slotText(withTerrainInUse(own));
  noticeOtherTab();
  const kind = hindered.peek()?.kind;
  if (kind !== 'unreadable' && kind !== 'other-tab') {
    const refusal = store(AUTOSAVE, text, own);
    if (refusal !== kind) hindered.value = refusal && { kind: refusal };
    if (!refusal) lastSeen = text;
    writeSlot(FOLLOWS_AUTOSAVE, refusal);
  }
  storedNowhere = hindered.peek() !== undefined && store(TAB_PLAN, text, own) !== undefined;
  // An older plan left there would come back in place of the autosave.
  if (!hindered.peek()) store(TAB_PLAN, undefined);
  settled = own;
  edited = true;
}

function save(present: Plan, visiting: boolean): void {
  if (visiting) {
    storedNowhere = store(SHARED_PLAN, slotText(present), present) !== undefined;
    return;
  }
  store(SHARED_PLAN, undefined);
  if (present !== settled) saveOwn(present);
}

/** Puts this tab's plan in the place of whatever is autosaved. */
export function overwriteAutosave(): void {
  lastSeen = readSlot(AUTOSAVE);
  hindered.value = undefined;
  saveOwn(plan.peek());
}

/** Takes over what another tab saved, as a step that can be undone. */
export async function loadAutosave(): Promise<Plan | undefined> {
  const saved = await readAutosave();
  if (!saved) return undefined;
  settled = saved.plan;
  store(TAB_PLAN, undefined);
  batch(() => {
    droppedFiles.value = new Map([...droppedFiles.peek(), ...saved.files]);
    editPlan(saved.plan);
  });
  return saved.plan;
}

/** From now on every change is stored at once. */
export function keepPlanSaved(): void {
  effect(() => {
    const [present, visiting] = [plan.value, visit.value !== undefined];
    untracked(() => attempt(() => save(present, visiting)));
  });
  addEventListener('storage', ({ key }) => {
    if (key !== AUTOSAVE.key) return;
    noticeOtherTab();
    const own = visit.peek() ? visit.peek()?.own?.plan : plan.peek();
    if (edited && own && hindered.peek()) saveOwn(own);
  });
  addEventListener('beforeunload', (event) => {
    if (storedNowhere) event.preventDefault();
  });
}
