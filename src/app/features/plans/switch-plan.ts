import { batch } from '@preact/signals';
import type { Text } from '../../../core/text.ts';
import { type Plan, withoutFolders } from '../../../plan/plan.ts';
import { showPositions } from '../../map/live-map.ts';
import { examplePlan } from '../../state/example.ts';
import { editPlan, plan, startPlan, undo } from '../../state/plan.ts';
import { servedSources, sourceName } from '../../state/served-terrain.ts';
import { markAsExample } from '../../state/stations.ts';
import { droppedFiles, fewNames, servedInputs } from '../../state/terrain.ts';
import { tell } from '../../ui/messages.ts';
import { markUnedited, type StoredPlan, sharedPlanShown } from './autosave.ts';

export function showPlan({ stations, settings }: Plan): void {
  showPositions(stations, 1000 * settings.radiusKm);
}

/** With no history, so that undo cannot cross between the user's own plan and one from a link. */
export function begin(kept: StoredPlan): void {
  batch(() => {
    droppedFiles.value = kept.files;
    startPlan(kept.plan);
  });
  showPlan(kept.plan);
}

export async function example(probing: Promise<void> = Promise.resolve()): Promise<StoredPlan> {
  const first = await examplePlan(probing);
  markAsExample(first.stations[0]);
  markUnedited(first);
  return { plan: first, files: new Map() };
}

/** A plan only names its files, and `shimakage serve` puts its own first. Either could give another map than the author's. */
function warnOfOtherTerrain({ terrain }: Plan): void {
  const named = terrain.map(sourceName);
  const added = servedInputs
    .peek()
    .flatMap(servedSources)
    .map(sourceName)
    .filter((name) => !named.includes(name));
  const reused = named.filter((name) => droppedFiles.peek().has(name));
  const warn = (names: readonly string[], text: (list: string) => Text): void => {
    if (names.length > 0) tell({ tone: 'warning', text: text(fewNames(names)) });
  };
  warn(added, (list) => ({
    en: `This page was started with terrain that the plan does not name: ${list}. It comes first, so the map may differ from the author's.`,
    ja: `このページは、計画にない地形データ（${list}）を指定して起動されています。それが優先されるため、作成者の結果と異なることがあります。`,
  }));
  warn(reused, (list) => ({
    en: `For ${list}, the page uses what you added earlier under that name. If the plan means other files, drop those.`,
    ja: `${list} には、以前に同じ名前で追加したデータを使います。計画が別のファイルを指している場合は、それをドロップしてください。`,
  }));
}

/** Makes the plan from a link the user's own. Undo brings back the one before. */
export function keepSharedPlan(): void {
  const [shared, own] = [plan.peek(), sharedPlanShown.peek()?.own];
  batch(() => {
    sharedPlanShown.value = undefined;
    if (!own) return;
    droppedFiles.value = new Map([...own.files, ...droppedFiles.peek()]);
    startPlan(own.plan);
    editPlan(shared);
  });
}

/** One step that can be undone. */
export function replacePlan(opened: Plan, done: Text): void {
  const next = withoutFolders(opened);
  batch(() => {
    keepSharedPlan();
    editPlan(next);
  });
  showPlan(next);
  const back = (): void => {
    if (plan.peek().stations !== next.stations) return;
    undo();
    showPlan(plan.peek());
  };
  tell({
    tone: 'info',
    text: done,
    action: { label: { en: 'Bring back the last plan', ja: '前の計画に戻す' }, run: back },
  });
  if (next.stations.length > 0) warnOfOtherTerrain(next);
}

/** Shows a plan from a link, and sets the user's own aside. The user's files are not taken for those that it names. */
export function showSharedPlan(
  shared: Plan,
  own: StoredPlan | undefined,
  files: StoredPlan['files'] = new Map(),
): void {
  batch(() => {
    sharedPlanShown.value = { own };
    begin({ plan: withoutFolders(shared), files });
  });
  if (files.size === 0) warnOfOtherTerrain(plan.peek());
}

export async function leaveSharedPlan(): Promise<void> {
  const [shared, files] = [plan.peek(), droppedFiles.peek()];
  const own = sharedPlanShown.peek()?.own ?? (await example());
  batch(() => {
    sharedPlanShown.value = undefined;
    begin(own);
  });
  const again = (): void => showSharedPlan(shared, { plan: plan.peek(), files: droppedFiles.peek() }, files);
  tell({
    tone: 'info',
    text: { en: 'The shared plan is closed.', ja: '共有された計画を閉じました。' },
    action: { label: { en: 'Show it again', ja: 'もう一度表示' }, run: again },
  });
}
