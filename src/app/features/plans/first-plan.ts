import { emptyPlan, type Plan } from '../../../plan/plan.ts';
import { plan } from '../../state/plan.ts';
import { recogniseExample } from '../../state/stations.ts';
import { droppedFiles } from '../../state/terrain.ts';
import { attemptToEnd } from '../../ui/messages.ts';
import { keepPlanSaved, restoreOwnPlan, sharedPlanShown, storedIn } from './autosave.ts';
import { mayContactHosts } from './consent.tsx';
import { forgetUnusedFiles } from './kept-files.ts';
import { SHARED_PLAN } from './slots.ts';
import { begin, example, heldFilesFor, showSharedPlan } from './switch-plan.ts';

/** The plan in the address, if it has one and the user allows its hosts. A link that cannot be read stays there. */
async function linkedPlan(present: Plan): Promise<Plan | undefined> {
  const { hash } = location;
  let allowed: Plan | undefined;
  await attemptToEnd(async () => {
    const shared = hash.startsWith('#plan') && (await (await import('../../../plan/share-link.ts')).planInLink(hash));
    if (!shared) return;
    if (await mayContactHosts(shared, present)) allowed = shared;
    // Otherwise the address would go on showing a plan that has since been changed, and a reload would undo that.
    if (location.hash === hash) history.replaceState(null, '', location.pathname + location.search);
  });
  return allowed;
}

async function followLink(): Promise<void> {
  const shared = await linkedPlan(plan.peek());
  if (!shared) return;
  const own = sharedPlanShown.peek() ? sharedPlanShown.peek()?.own : { plan: plan.peek(), files: droppedFiles.peek() };
  showSharedPlan(shared, own, await heldFilesFor(shared, new Map([...(own?.files ?? []), ...droppedFiles.peek()])));
}

/** Starts on a link's plan, or where the user left off, or on the example, and keeps the plan saved from then on. */
export async function openFirstPlan(probing: Promise<void>): Promise<void> {
  const own = await restoreOwnPlan();
  recogniseExample(own?.plan.stations ?? []);
  const linked = await linkedPlan(own?.plan ?? emptyPlan());
  const shared = linked
    ? { plan: linked, files: await heldFilesFor(linked, own?.files ?? new Map()) }
    : await storedIn(SHARED_PLAN).catch(() => undefined);
  if (shared) showSharedPlan(shared.plan, own, shared.files);
  else begin(own ?? (await example(probing)));
  keepPlanSaved();
  addEventListener('hashchange', followLink);
  forgetUnusedFiles().catch(() => undefined);
}
