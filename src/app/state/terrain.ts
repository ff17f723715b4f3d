import { computed, type ReadonlySignal, type Signal, signal } from '@preact/signals';
import type { CoverRequest, GroundSources, SourceRequest } from '../../../workers/open-sources.ts';
import type { Warning } from '../../core/warnings.ts';
import { coverOrDefault, withCoverRecorded } from '../../plan/cover.ts';
import { type Plan, type PlanCover, type PlanTerrain, planTerrainInput, type SurfaceList } from '../../plan/plan.ts';
import type { DroppedFile, TerrainInput } from '../../terrain/input.ts';
import type { SurfaceShapes } from '../../terrain/source.ts';
import { downloadRetries, offline } from './network.ts';
import { plan } from './plan.ts';
import { servedSources, servedSurface, sourceName } from './served-terrain.ts';

/** Files that were dropped together. A plan only names them. */
export interface FileBatch {
  readonly serial: number;
  readonly files: readonly DroppedFile[];
}

/** One line of the terrain list. */
export interface TerrainRow {
  /** What the plan says of it: nothing for served terrain, and several for files that were dropped together. */
  readonly entries: readonly PlanTerrain[];
  /** Absent for files that the plan names and the page has not been given. */
  readonly request?: SourceRequest;
}

const DEFAULT_ENTRIES: readonly PlanTerrain[] = [{ kind: 'bundled' }, { kind: 'service', name: 'aws' }];

/** Browsers can reach it, and the base map's place names come from it already. */
const PAGE_COVER_SERVICE = 'openfreemap';

/** What `shimakage serve --dem` was handed. */
export const servedInputs: Signal<readonly TerrainInput[]> = signal([]);
/** By the name of each file or folder. */
export const droppedFiles: Signal<ReadonlyMap<string, FileBatch>> = signal(new Map());

const planned = computed(() => plan.value.terrain);
export const terrainEntries: ReadonlySignal<readonly PlanTerrain[]> = computed(() =>
  planned.value.length > 0 ? planned.value : DEFAULT_ENTRIES,
);

let lastSerial = 0;

export function newBatch(files: readonly DroppedFile[]): FileBatch {
  return { serial: ++lastSerial, files };
}

export function requestFor(input: TerrainInput): SourceRequest {
  return { key: JSON.stringify(input), input };
}

export function filesRequest(
  { serial, files }: FileBatch,
  encoding: (PlanTerrain & { kind: 'file' })['encoding'],
): SourceRequest {
  return { key: `files ${serial} ${encoding}`, input: { kind: 'files', files, encoding } };
}

function entryRequest(entry: PlanTerrain, lastOfSeveral: boolean): SourceRequest | undefined {
  if (entry.kind === 'file') {
    const batch = droppedFiles.value.get(entry.name);
    return batch && filesRequest(batch, entry.encoding);
  }
  try {
    const { key, input } = requestFor(planTerrainInput(entry, lastOfSeveral));
    if (input.kind === 'bundled') return { key, input };
    const isCutOff = 'fallback' in input && offline.value;
    return { key: `${key} ${isCutOff} ${downloadRetries.value}`, input, offline: isCutOff };
  } catch {
    // The engine will refuse it in words.
    return requestFor(entry);
  }
}

const servedEntries = computed(() => servedInputs.value.flatMap(servedSources));

/** A plan that was saved from `shimakage serve` names the served terrain, which is in use already. */
function unserved(entries: readonly PlanTerrain[]): PlanTerrain[] {
  const served = new Set(servedEntries.value.map(sourceName));
  return entries.filter((entry) => !served.has(sourceName(entry)) || droppedFiles.value.has(sourceName(entry)));
}

/** The served polygons, then the plan's own. A plan that was saved from `shimakage serve` holds both. */
function withServed<Shape>(served: readonly Shape[] | undefined, own: readonly Shape[]): readonly Shape[] {
  if (!served?.length) return own;
  const known = new Set(served.map((shape) => JSON.stringify(shape)));
  return [...served, ...own.filter((shape) => !known.has(JSON.stringify(shape)))];
}

/** Served cover maps take the place of the default, and come before those that the plan names. */
function unservedCover(cover: Plan['cover']): Plan['cover'] {
  const served = servedSurface.value?.cover?.map(({ map }) => sourceName(map));
  return served ? (cover ?? []).filter((map) => !served.includes(sourceName(map))) : cover;
}

function withServedSurface(given: Plan): Plan {
  const served = servedSurface.value;
  if (!served) return given;
  return {
    ...given,
    cover: served.cover ? [...served.cover.map(({ map }) => map), ...(unservedCover(given.cover) ?? [])] : given.cover,
    waterAreas: withServed(served.waterAreas, given.waterAreas),
    landAreas: withServed(served.landAreas, given.landAreas),
    obstacles: withServed(served.obstacles, given.obstacles),
  };
}

/** The plan as it is saved: with all the terrain that the page uses for it, so that the command gives the same map. */
export function withTerrainInUse(given: Plan): Plan {
  const saved = withCoverRecorded(withServedSurface(given), PAGE_COVER_SERVICE);
  if (servedEntries.value.length === 0) return saved;
  const entries = saved.terrain.length > 0 ? saved.terrain : DEFAULT_ENTRIES;
  return { ...saved, terrain: [...servedEntries.value, ...unserved(entries)] };
}

/** The first with data wins. */
export const terrainRows: ReadonlySignal<readonly TerrainRow[]> = computed(() => {
  const rows: TerrainRow[] = servedInputs.value.map((input) => ({ entries: [], request: requestFor(input) }));
  for (const entry of unserved(terrainEntries.value)) {
    const request = entryRequest(entry, rows.length > 0 && entry === terrainEntries.value.at(-1));
    const twin = request ? rows.findIndex((row) => row.request?.key === request.key) : -1;
    if (twin < 0) rows.push({ entries: [entry], request });
    else rows[twin] = { entries: [...rows[twin].entries, entry], request };
  }
  return rows;
});

/** Neighbouring drops are opened as one, so that their tiles join without a seam and the finest wins. */
export const sourceRequests: ReadonlySignal<readonly SourceRequest[]> = computed(() => {
  const requests: SourceRequest[] = [];
  for (const { request } of terrainRows.value) {
    if (!request) continue;
    const [before, { input }] = [requests.at(-1), request];
    if (before?.input.kind === 'files' && input.kind === 'files' && before.input.encoding === input.encoding) {
      const files = [...before.input.files, ...input.files];
      requests[requests.length - 1] = { key: `${before.key} ${request.key}`, input: { ...input, files } };
    } else requests.push(request);
  }
  return requests;
});

/** One line of the list of cover maps. */
export interface CoverRow {
  /** Several for files that were dropped together. */
  readonly maps: readonly PlanCover[];
  /** Absent for files that the plan names and the page has not been given. */
  readonly request?: CoverRequest;
  /** It was handed to `shimakage serve`, so it is not the plan's to remove. */
  readonly isServed?: boolean;
}

const chosenCover = computed(() => plan.value.cover);
export const plannedCover: ReadonlySignal<readonly PlanCover[]> = computed(() =>
  coverOrDefault({ cover: unservedCover(chosenCover.value) }, PAGE_COVER_SERVICE),
);

export function coverFilesRequest({ serial, files }: FileBatch): CoverRequest {
  return { key: `files ${serial}`, input: { kind: 'files', files } };
}

function coverRequest(map: PlanCover): CoverRequest | undefined {
  if (map.kind === 'file') {
    const batch = droppedFiles.value.get(map.name);
    return batch && coverFilesRequest(batch);
  }
  const isCutOff = map.kind === 'service' && map.onlyWithServiceHeights === true && offline.value;
  return {
    key: `${JSON.stringify(map, ['name', 'url', 'onlyWithServiceHeights'])} ${isCutOff} ${downloadRetries.value}`,
    input: map,
    offline: isCutOff,
  };
}

export const coverRows: ReadonlySignal<readonly CoverRow[]> = computed(() => {
  const rows: CoverRow[] = (servedSurface.value?.cover ?? []).map(({ map, input }, index) => ({
    maps: [map],
    request: { key: `served ${index}`, input },
    isServed: true,
  }));
  for (const map of plannedCover.value) {
    const request = coverRequest(map);
    const twin = request ? rows.findIndex((row) => row.request?.key === request.key) : -1;
    if (twin < 0) rows.push({ maps: [map], request });
    else rows[twin] = { ...rows[twin], maps: [...rows[twin].maps, map] };
  }
  return rows;
});

function shapesInUse<List extends SurfaceList>(list: List): ReadonlySignal<readonly Plan[List][number][]> {
  const own = computed(() => plan.value[list]);
  return computed(() => withServed<Plan[List][number]>(servedSurface.value?.[list], own.value));
}

const [water, land, obstacles] = [shapesInUse('waterAreas'), shapesInUse('landAreas'), shapesInUse('obstacles')];
export const surfaceShapes: ReadonlySignal<SurfaceShapes> = computed(() => ({
  water: water.value,
  land: land.value,
  obstacles: obstacles.value,
}));

export const groundSources: ReadonlySignal<GroundSources> = computed(() => ({
  terrain: sourceRequests.value,
  covers: coverRows.value.flatMap(({ request }) => request ?? []),
  shapes: surfaceShapes.value,
}));

const listSerials = new WeakMap<object, number>();

/** A plan's lists are never changed in place, so each can be known by a number. */
function serialOf(list: readonly unknown[]): number {
  if (list.length > 0 && !listSerials.has(list)) listSerials.set(list, ++lastSerial);
  return listSerials.get(list) ?? 0;
}

/** Changes when the heights or the shore do. */
export const shoreKey: ReadonlySignal<string> = computed(() => {
  const { terrain, covers } = groundSources.value;
  return [...[...terrain, ...covers].map(({ key }) => key), serialOf(water.value), serialOf(land.value)].join('\n');
});
/** The same, and when the obstacles do. */
export const terrainKey: ReadonlySignal<string> = computed(() => `${shoreKey.value} ${serialOf(obstacles.value)}`);

export const absentFiles: ReadonlySignal<readonly (PlanTerrain | PlanCover)[]> = computed(() => [
  ...terrainRows.value.flatMap(({ entries, request }) => (request ? [] : entries)),
  ...coverRows.value.flatMap(({ maps, request }) => (request ? [] : maps)),
]);

export function fewNames(names: readonly string[]): string {
  return names.slice(0, 3).join(', ') + (names.length > 3 ? ' …' : '');
}

export const absentFileWarnings: ReadonlySignal<readonly Warning[]> = computed(() => {
  if (absentFiles.value.length === 0) return [];
  const names = fewNames(absentFiles.value.map(sourceName));
  const text = {
    en: `This plan uses terrain that the page does not hold: ${names}. Until you drop it on the page, the map is computed without it.`,
    ja: `この計画で使う地形データ（${names}）が読み込まれていません。ページにドロップするまで、それを除いて計算します。`,
  };
  return [{ code: 'terrain-files-absent', text }];
});

/** A result's own warnings, after any that it was computed without some of the plan's terrain. */
export function withAbsentFiles(warnings: readonly Warning[] = []): Warning[] {
  return [...absentFileWarnings.value, ...warnings];
}
