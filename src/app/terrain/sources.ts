import { computed, type ReadonlySignal, type Signal, signal } from '@preact/signals';
import type { Warning } from '../../core/warnings.ts';
import type { PlanTerrain } from '../../project/plan.ts';
import { type DroppedFile, type TerrainInput, typedInput } from '../../terrain/input.ts';
import { plan } from '../state/plan.ts';
import { offline } from './reach.ts';
import type { TerrainOrder } from './shelf.ts';

/** Files that were dropped together. A plan only names them, so they last as long as the page. */
export interface FileBatch {
  readonly serial: number;
  readonly files: readonly DroppedFile[];
}

/** One line of the terrain list. */
export interface TerrainRow {
  /** What the plan says of it: nothing for served terrain, and several for files that were dropped together. */
  readonly entries: readonly PlanTerrain[];
  /** Absent for files that the plan names and the page has not been given. */
  readonly order?: TerrainOrder;
}

const DEFAULT_ENTRIES: readonly PlanTerrain[] = [{ kind: 'bundled' }, { kind: 'service', name: 'aws' }];

/** What `shimakage serve --dem` was handed. */
export const servedInputs: Signal<readonly TerrainInput[]> = signal([]);
/** By the name of each file or folder. */
export const heldFiles: Signal<ReadonlyMap<string, FileBatch>> = signal(new Map());

const planned = computed(() => plan.value.terrain);
export const terrainEntries: ReadonlySignal<readonly PlanTerrain[]> = computed(() =>
  planned.value.length > 0 ? planned.value : DEFAULT_ENTRIES,
);

export function orderFor(input: TerrainInput): TerrainOrder {
  return { key: JSON.stringify(input), input };
}

export function filesOrder(
  { serial, files }: FileBatch,
  encoding: (PlanTerrain & { kind: 'file' })['encoding'],
): TerrainOrder {
  return { key: `files ${serial} ${encoding}`, input: { kind: 'files', files, encoding } };
}

function entryOrder(entry: PlanTerrain, behindOthers: boolean): TerrainOrder | undefined {
  switch (entry.kind) {
    case 'bundled':
      return orderFor(entry);
    case 'url':
      try {
        return orderFor(typedInput(entry.url, entry.encoding) ?? entry);
      } catch {
        // The engine will refuse it in words.
        return orderFor(entry);
      }
    case 'file': {
      const batch = heldFiles.value.get(entry.name);
      return batch && filesOrder(batch, entry.encoding);
    }
    case 'service': {
      if (entry.name !== 'aws' || !behindOthers) return orderFor(entry);
      const { key, input } = orderFor({ ...entry, fallback: true });
      return { key: `${key} ${offline.value}`, input, offline: offline.value };
    }
  }
}

/** The first with data wins. */
export const terrainRows: ReadonlySignal<readonly TerrainRow[]> = computed(() => {
  const rows: TerrainRow[] = servedInputs.value.map((input) => ({ entries: [], order: orderFor(input) }));
  for (const entry of terrainEntries.value) {
    const order = entryOrder(entry, rows.length > 0);
    const twin = order ? rows.findIndex((row) => row.order?.key === order.key) : -1;
    if (twin < 0) rows.push({ entries: [entry], order });
    else rows[twin] = { entries: [...rows[twin].entries, entry], order };
  }
  return rows;
});

/** Neighbouring drops are opened as one, so that their tiles join without a seam and the finest wins. */
export const terrainOrders: ReadonlySignal<readonly TerrainOrder[]> = computed(() => {
  const orders: TerrainOrder[] = [];
  for (const { order } of terrainRows.value) {
    if (!order) continue;
    const [before, { input }] = [orders.at(-1), order];
    if (before?.input.kind === 'files' && input.kind === 'files' && before.input.encoding === input.encoding) {
      const files = [...before.input.files, ...input.files];
      orders[orders.length - 1] = { key: `${before.key} ${order.key}`, input: { ...input, files } };
    } else orders.push(order);
  }
  return orders;
});

export const terrainKey: ReadonlySignal<string> = computed(() => terrainOrders.value.map(({ key }) => key).join('\n'));

export const absentFileWarnings: ReadonlySignal<readonly Warning[]> = computed(() => {
  const absent = terrainEntries.value.flatMap((entry) =>
    entry.kind === 'file' && !heldFiles.value.has(entry.name) ? entry.name : [],
  );
  if (absent.length === 0) return [];
  const names = absent.slice(0, 3).join(', ') + (absent.length > 3 ? ' …' : '');
  const text = {
    en: `This plan uses terrain that the page does not hold: ${names}. Until you drop it on the page, the map is computed without it.`,
    ja: `この計画で使う地形データ（${names}）が読み込まれていません。ページにドロップするまで、それを除いて計算します。`,
  };
  return [{ code: 'terrain-files-absent', text }];
});
