import type { Text } from '../../../core/text.ts';
import type { Plan } from '../../../plan/plan.ts';
import type { DroppedFile } from '../../../terrain/input.ts';
import { droppedFiles, type FileBatch } from '../../state/terrain.ts';
import { tell } from '../../ui/messages.ts';
import { AUTOSAVE, readSlot, recentSlots, SHARED_PLAN, type Slot, sideSlot, TAB_PLAN, writeSlot } from './slots.ts';

/** Of one drop. The browser keeps a copy, and the user did not ask for their disk to be filled. */
const MOST_BYTES = 100_000_000;
const MOST_FILES = 5000;

const NOT_KEPT: Text = {
  en: `The browser cannot keep these terrain files (it keeps up to ${MOST_BYTES / 1e6} MB at a time, if it has room). After a reload you will be asked for them again.`,
  ja: `この地形ファイルはブラウザーに保存できません（空きがあれば、1 回につき ${MOST_BYTES / 1e6} MB まで保存します）。再読み込みの後は、もう一度追加してください。`,
};

/** A drop is stored under an id of its own, so that another file of the same name is never taken for it. */
const ids = new WeakMap<FileBatch, string>();
let restored = 0;

async function database(): Promise<typeof import('idb-keyval') & { readonly store: import('idb-keyval').UseStore }> {
  const library = await import('idb-keyval');
  return { ...library, store: library.createStore('shimakage', 'terrain-files') };
}

async function copyToDatabase(id: string, files: readonly DroppedFile[]): Promise<void> {
  if (files.length > MOST_FILES || files.reduce((sum, { blob }) => sum + blob.size, 0) > MOST_BYTES)
    throw new RangeError('too much to keep');
  const copies: DroppedFile[] = [];
  // A stored File may only point to the disk, where it can change or go.
  for (const { name, blob } of files) copies.push({ name, blob: new Blob([await blob.arrayBuffer()]) });
  const { set, store } = await database();
  await set(id, copies, store);
}

function idOf(batch: FileBatch): string {
  const known = ids.get(batch);
  if (known) return known;
  const id = crypto.getRandomValues(new Uint32Array(4)).join('-');
  ids.set(batch, id);
  copyToDatabase(id, batch.files).catch(() => tell({ tone: 'warning', text: NOT_KEPT }));
  return id;
}

function listedBeside(slot: Slot): [name: string, id: string][] {
  try {
    return Object.entries(JSON.parse(readSlot(sideSlot(slot, 'files')) ?? '{}'));
  } catch {
    return [];
  }
}

/** Stores the dropped files that the slot's plan uses. */
export function keepFiles(slot: Slot, plan: Plan | undefined): void {
  const listed = [...(plan?.terrain ?? []), ...(plan?.cover ?? [])].flatMap((source) => {
    const batch = source.kind === 'file' && droppedFiles.peek().get(source.name);
    return batch ? [[source.name, idOf(batch)]] : [];
  });
  writeSlot(sideSlot(slot, 'files'), listed.length > 0 ? JSON.stringify(Object.fromEntries(listed)) : undefined);
}

/** The files of the slot's plan, by name. The page asks for whichever are gone. */
export async function keptFiles(slot: Slot): Promise<Map<string, FileBatch>> {
  const batches = new Map<string, FileBatch | undefined>();
  const found = new Map<string, FileBatch>();
  for (const [name, id] of listedBeside(slot)) {
    if (!batches.has(id)) {
      const files = await database()
        .then(({ get, store }) => get<DroppedFile[]>(id, store))
        .catch(() => undefined);
      // New drops count upwards.
      batches.set(id, files && { serial: -++restored, files });
    }
    const batch = batches.get(id);
    if (!batch) continue;
    ids.set(batch, id);
    found.set(name, batch);
  }
  return found;
}

/** Of these names, those that the recent plans have files for. The newest plan's come first. */
export async function recentFiles(names: readonly string[]): Promise<Map<string, FileBatch>> {
  const holders = recentSlots().filter((slot) => listedBeside(slot).some(([name]) => names.includes(name)));
  const found = await Promise.all(holders.reverse().map(keptFiles));
  return new Map(found.flatMap((files) => [...files].filter(([name]) => names.includes(name))));
}

/** Deletes the files that no stored plan uses. */
export async function forgetUnusedFiles(): Promise<void> {
  if (!(await indexedDB.databases()).some(({ name }) => name === 'shimakage')) return;
  const { keys, delMany, store } = await database();
  const stored = await keys<string>(store);
  const used = [AUTOSAVE, TAB_PLAN, SHARED_PLAN, ...recentSlots()].flatMap(listedBeside).map(([, id]) => id);
  await delMany(
    stored.filter((id) => !used.includes(id)),
    store,
  );
}
