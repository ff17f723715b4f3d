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
import { markUnedited, type StoredPlan, setAside, sharedPlanShown } from './autosave.ts';
import { recentFiles } from './kept-files.ts';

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
function terrainNotes({ terrain }: Plan, files: StoredPlan['files']): Text[] {
  const named = terrain.map(sourceName);
  const added = servedInputs
    .peek()
    .flatMap(servedSources)
    .map(sourceName)
    .filter((name) => !named.includes(name));
  const reused = named.filter((name) => files.has(name));
  const note = (names: readonly string[], text: (list: string) => Text): Text[] =>
    names.length > 0 ? [text(fewNames(names))] : [];
  return [
    ...note(added, (list) => ({
      en: `This page was started with terrain that the plan does not name: ${list}. It comes first, so the map may differ from the author's.`,
      ja: `このページは、計画にない地形データ（${list}）を指定して起動されています。それが優先されるため、作成者の結果と異なることがあります。`,
    })),
    ...note(reused, (list) => ({
      en: `For ${list}, the page uses what you added earlier under that name. If the plan means other files, drop those.`,
      ja: `${list} には、以前に同じ名前で追加したデータを使います。計画が別のファイルを指している場合は、それをドロップしてください。`,
    })),
  ];
}

/** The files that the browser holds under the names that a plan gives: of those in use, or else of a recent plan. */
export async function heldFilesFor(opened: Plan, inUse: StoredPlan['files']): Promise<StoredPlan['files']> {
  const { terrain, cover } = withoutFolders(opened);
  const names = [...terrain, ...(cover ?? [])].flatMap((source) => (source.kind === 'file' ? source.name : []));
  const recent = await recentFiles(names.filter((name) => !inUse.has(name)));
  return new Map([...recent, ...[...inUse].filter(([name]) => names.includes(name))]);
}

/** Makes the plan from a link the user's own. Undo brings back the one before. */
export function keepSharedPlan(): void {
  const [shared, files, own] = [plan.peek(), droppedFiles.peek(), sharedPlanShown.peek()?.own];
  batch(() => {
    sharedPlanShown.value = undefined;
    if (!own) return;
    droppedFiles.value = own.files;
    setAside(own.plan);
    droppedFiles.value = new Map([...own.files, ...files]);
    startPlan(own.plan);
    editPlan(shared);
  });
}

/** One step that can be undone. The plan before goes among the recent ones. `ownFiles` were stored with `opened`. */
export function replacePlan(opened: Plan, done: Text, ownFiles?: StoredPlan['files']): void {
  const next = withoutFolders(opened);
  batch(() => {
    keepSharedPlan();
    setAside(plan.peek());
    if (ownFiles?.size) droppedFiles.value = new Map([...droppedFiles.peek(), ...ownFiles]);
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
  const notes = next.stations.length > 0 ? terrainNotes(next, ownFiles ? new Map() : droppedFiles.peek()) : [];
  for (const text of notes) tell({ tone: 'warning', text });
}

/** Shows a plan from a link with the files that the browser holds for it, and sets the user's own aside. */
export function showSharedPlan(shared: Plan, own: StoredPlan | undefined, files: StoredPlan['files']): void {
  const shown = withoutFolders(shared);
  batch(() => {
    sharedPlanShown.value = { own, notes: terrainNotes(shown, files) };
    begin({ plan: shown, files });
  });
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
