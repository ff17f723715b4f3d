import { batch, effect, type ReadonlySignal, type Signal, signal, untracked } from '@preact/signals';
import { errorText } from '../../../core/errors.ts';
import type { Text } from '../../../core/text.ts';
import type { Plan } from '../../../plan/plan.ts';
import { editPlan, plan } from '../../state/plan.ts';
import { droppedFiles, type FileBatch, withTerrainInUse } from '../../state/terrain.ts';
import { attempt } from '../../ui/messages.ts';
import { keepFiles, keptFiles } from './kept-files.ts';
import { rememberPlan } from './recent-plans.ts';
import {
  AUTOSAVE,
  planInSlot,
  readSlot,
  SHARED_PLAN,
  type Slot,
  type StorageError,
  sideSlot,
  slotText,
  TAB_PLAN,
  writeSlot,
} from './slots.ts';

/** Why changes are not reaching the autosave. */
export type AutosaveProblem =
  | { readonly kind: 'unreadable'; readonly failure: Text; readonly stored: string }
  | { readonly kind: 'other-tab' | StorageError };

/** A plan with the dropped files that its names stand for. */
export interface StoredPlan {
  readonly plan: Plan;
  readonly files: ReadonlyMap<string, FileBatch>;
}

const problem = signal<AutosaveProblem>();
export const autosaveProblem: ReadonlySignal<AutosaveProblem | undefined> = problem;

/** Present while a plan from a link is shown. `own` waits behind it, if the user has one. `notes` are on its terrain. */
export const sharedPlanShown: Signal<{ readonly own?: StoredPlan; readonly notes: readonly Text[] } | undefined> =
  signal();

/** The autosave as this tab last read or wrote it. Anything else there is another tab's work. */
let lastSeen: string | undefined;
/** The user's own plan needs no saving while it is this one: the example, or what is already stored. */
let lastSaved: Plan | undefined;
/** Whether this tab's plan holds work of its own, which is worth keeping if another tab takes over. */
let edited = false;
let storedNowhere = false;
let untouchedExample: Plan | undefined;

/** Set if the tab's plan was put aside only for want of room, and so may go to the autosave when there is some. */
const FOLLOWS_AUTOSAVE = sideSlot(TAB_PLAN, 'follows');

function store(slot: Slot, text: string | undefined, stored?: Plan): StorageError | undefined {
  const refusal = writeSlot(slot, text);
  if (!refusal) keepFiles(slot, stored);
  return refusal;
}

export async function storedIn(slot: Slot, text = readSlot(slot)): Promise<StoredPlan | undefined> {
  return text === undefined ? undefined : { plan: await planInSlot(text), files: await keptFiles(slot) };
}

async function readAutosave(): Promise<StoredPlan | undefined> {
  const stored = readSlot(AUTOSAVE);
  lastSeen = stored;
  problem.value = undefined;
  return storedIn(AUTOSAVE, stored).catch((error) => {
    problem.value = { kind: 'unreadable', failure: errorText(error), stored: stored ?? '' };
    return undefined;
  });
}

/** The user's own plan as this tab left it, or else as any tab did. */
export async function restoreOwnPlan(): Promise<StoredPlan | undefined> {
  const [saved, aside] = [await readAutosave(), await storedIn(TAB_PLAN).catch(() => undefined)];
  lastSaved = saved?.plan;
  if (aside && saved && readSlot(FOLLOWS_AUTOSAVE) === undefined && readSlot(TAB_PLAN) !== lastSeen)
    problem.value = { kind: 'other-tab' };
  return aside ?? saved;
}

export function markUnedited(example: Plan): void {
  lastSaved = example;
  untouchedExample = example;
}

/** Keeps a plan that is losing its place among the recent ones. The example is always to be had. */
export function setAside(earlier: Plan): void {
  if (earlier !== untouchedExample) rememberPlan(earlier);
}

function noticeOtherTab(): void {
  const stored = readSlot(AUTOSAVE);
  if (stored === undefined || stored === lastSeen) return;
  problem.value = { kind: 'other-tab' };
  writeSlot(FOLLOWS_AUTOSAVE, undefined);
}

function saveOwn(own: Plan): void {
  const text = slotText(withTerrainInUse(own));
  noticeOtherTab();
  const kind = problem.peek()?.kind;
  if (kind !== 'unreadable' && kind !== 'other-tab') {
    const refusal = store(AUTOSAVE, text, own);
    if (refusal !== kind) problem.value = refusal && { kind: refusal };
    if (!refusal) lastSeen = text;
    writeSlot(FOLLOWS_AUTOSAVE, refusal);
  }
  storedNowhere = problem.peek() !== undefined && store(TAB_PLAN, text, own) !== undefined;
  // An older plan left there would come back in place of the autosave.
  if (!problem.peek()) store(TAB_PLAN, undefined);
  lastSaved = own;
  edited = true;
}

function save(present: Plan, visiting: boolean): void {
  if (visiting) {
    storedNowhere = store(SHARED_PLAN, slotText(present), present) !== undefined;
    return;
  }
  store(SHARED_PLAN, undefined);
  if (present !== lastSaved) saveOwn(present);
}

/** Puts this tab's plan in the place of whatever is autosaved. */
export function overwriteAutosave(): void {
  lastSeen = readSlot(AUTOSAVE);
  problem.value = undefined;
  saveOwn(plan.peek());
}

/** Takes over what another tab saved, as a step that can be undone. */
export async function loadAutosave(): Promise<Plan | undefined> {
  const saved = await readAutosave();
  if (!saved) return undefined;
  lastSaved = saved.plan;
  setAside(plan.peek());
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
    const [present, visiting] = [plan.value, sharedPlanShown.value !== undefined];
    untracked(() => attempt(() => save(present, visiting)));
  });
  addEventListener('storage', ({ key }) => {
    if (key !== AUTOSAVE.key) return;
    noticeOtherTab();
    const own = sharedPlanShown.peek() ? sharedPlanShown.peek()?.own?.plan : plan.peek();
    if (edited && own && problem.peek()) saveOwn(own);
  });
  addEventListener('beforeunload', (event) => {
    if (storedNowhere) event.preventDefault();
  });
}
